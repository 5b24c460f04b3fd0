#include "state/scope.h"

#define MOST_OCCURRENCES 500U /* more than a screen can show */

typedef struct {
  PsiTextBinder binder;
  PsiSpan span; /* from the binder to the end of its scope */
} Region;

static gboolean
is_word_character (const char *at)
{
  gunichar character = g_utf8_get_char (at);

  return g_unichar_isalnum (character) || g_unichar_ismark (character) || character == '_';
}

static gboolean
starts_word (const char *at)
{
  gunichar character = g_utf8_get_char (at);

  return is_word_character (at) && character != 0x3bd /* ν */ && character != 0x3bb /* λ */ &&
         character != 0x3c4 /* τ */;
}

/* The first word that starts in the range, outside comments. Empty if there is none. */
static PsiSpan
next_word (const char *text, guint32 from, guint32 to)
{
  const char *at = text + from, *end;

  while (at < text + to && !starts_word (at))
    at = *at == '#' ? at + strcspn (at, "\n") : g_utf8_next_char (at);
  if (at >= text + to)
    return (PsiSpan){ to, to };

  for (end = at; is_word_character (end);)
    end = g_utf8_next_char (end);
  while (*end == '\'' || g_str_has_prefix (end, "’"))
    end = g_utf8_next_char (end);
  return (PsiSpan){ at - text, end - text };
}

static char *
spell (const char *text, PsiSpan word)
{
  g_autofree char *normal =
      g_utf8_normalize (text + word.start, word.end - word.start, G_NORMALIZE_NFC);
  GString *spelling = g_string_new (normal);

  g_string_replace (spelling, "’", "'", 0);
  return g_string_free (spelling, FALSE);
}

static PsiSpan
next_occurrence (const char *text, guint32 from, guint32 to, const char *name)
{
  for (;;) {
    PsiSpan word = next_word (text, from, to);
    g_autofree char *spelling = spell (text, word);

    if (word.start == word.end || g_str_equal (spelling, name))
      return word;
    from = word.end;
  }
}

static guint
count_occurrences (const PsiTerm *term, const char *name)
{
  guint count = term->kind == PSI_TERM_NAME && g_str_equal (term->text, name);

  for (guint i = 0; i < term->n; i++)
    count += count_occurrences (term->items[i], name);
  return count;
}

/* An input's subject is outside the scope of its variables. */
static guint32
binder_start (const char *text, const PsiProc *proc, const char *name)
{
  guint32 start = proc->span.start;

  if (proc->kind == PSI_PROC_INPUT)
    for (guint n = count_occurrences (proc->subject, name); n > 0; n--)
      start = next_occurrence (text, start, proc->span.end, name).end;
  return next_occurrence (text, start, proc->span.end, name).start;
}

/* Appends the binders of name, outer ones first, and returns where proc's last span ends. */
static guint32
collect_regions (const char *text, const PsiProc *proc, const char *name, GArray *regions)
{
  guint32 end = proc->span.end;
  int own = -1;

  for (guint i = 0; i < proc->binders->n && end > 0; i++) {
    if (g_str_equal (proc->binders->items[i]->text, name)) {
      Region region = { { proc, i }, { binder_start (text, proc, name), end } };

      own = regions->len;
      g_array_append_val (regions, region);
    }
  }
  for (guint i = 0; i < proc->n && proc->kind != PSI_PROC_CALL; i++) {
    guint32 child_end = collect_regions (text, proc->children[i], name, regions);

    end = MAX (end, child_end);
  }
  if (own >= 0)
    g_array_index (regions, Region, own).span.end = end;
  return end;
}

const PsiDef *
psi_model_def_at (const PsiModel *model, guint32 offset)
{
  const PsiDef *found = NULL;

  for (guint i = 0; i < model->defs->len; i++) {
    const PsiDef *def = g_ptr_array_index (model->defs, i);

    if (def->span.start <= offset && (found == NULL || def->span.start > found->span.start))
      found = def;
  }
  return found;
}

static GArray *
regions_around (const PsiModel *model, guint32 offset, const char *name)
{
  GArray *regions = g_array_new (FALSE, FALSE, sizeof (Region));
  const PsiDef *def = psi_model_def_at (model, offset);

  if (def != NULL)
    collect_regions (model->source->text, def->body, name, regions);
  return regions;
}

static PsiTextBinder
innermost (const GArray *regions, guint32 offset)
{
  for (guint i = regions->len; i-- > 0;)
    if (psi_span_holds (g_array_index (regions, Region, i).span, offset))
      return g_array_index (regions, Region, i).binder;
  return (PsiTextBinder){ NULL, 0 };
}

/* Brackets have no spans, so a scope is stretched over those that it has opened. */
static guint32
close_brackets (const PsiSource *source, PsiSpan span)
{
  guint depth = 0;
  guint32 at = span.start;

  for (; at < source->length && (at < span.end || depth > 0); at++) {
    if (source->text[at] == '#')
      at += strcspn (source->text + at, "\n");
    else if (source->text[at] == '(')
      depth++;
    else if (source->text[at] == ')' && depth > 0)
      depth--;
  }
  return MIN (at, source->length);
}

static const PsiProc *
find_span (const PsiProc *proc, PsiProcKind kind, PsiSpan span, GHashTable *seen)
{
  const PsiProc *found = NULL;

  if (proc->kind == kind && psi_span_equal (proc->span, span))
    return proc;
  if (proc->n > 1 && !g_hash_table_add (seen, psi_unconst (proc)))
    return NULL;
  for (guint i = 0; i < proc->n && found == NULL; i++)
    found = find_span (proc->children[i], kind, span, seen);
  return found;
}

const PsiProc *
psi_proc_find_span (const PsiProc *proc, PsiProcKind kind, PsiSpan span)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  return find_span (proc, kind, span, seen);
}

PsiTextBinder
psi_text_binder_of (const PsiModel *model, const PsiProc *proc, const PsiName *name)
{
  const PsiDef *def = psi_model_def_at (model, proc->span.start);
  int index = psi_list_index (proc->binders, name);

  if (def == NULL || index < 0 || proc->span.end == 0)
    return (PsiTextBinder){ NULL, 0 };
  return (PsiTextBinder){ psi_proc_find_span (def->body, proc->kind, proc->span), index };
}

PsiTextBinder
psi_text_binder_at (const PsiModel *model, guint32 offset)
{
  const char *text = model->source->text;
  g_autoptr (GArray) regions = NULL;
  g_autofree char *name = NULL;
  PsiSpan word = { offset, offset };

  if (offset >= model->source->length)
    return (PsiTextBinder){ NULL, 0 };

  while (word.end > 0 && text[word.end - 1] != '\n')
    word.end--;
  do
    word = next_word (text, word.end, offset + 1);
  while (word.end <= offset);

  name = spell (text, word);
  regions = regions_around (model, offset, name);
  return innermost (regions, offset);
}

PsiSpan
psi_text_binder_locate (const PsiModel *model, PsiTextBinder binder, GArray *spans)
{
  const char *text = model->source->text;
  const char *name = binder.proc->binders->items[binder.index]->text;
  g_autoptr (GArray) regions = regions_around (model, binder.proc->span.start, name);
  PsiSpan scope = PSI_NO_SPAN;
  guint32 from;

  for (guint i = 0; i < regions->len; i++)
    if (g_array_index (regions, Region, i).binder.proc == binder.proc)
      scope = g_array_index (regions, Region, i).span;

  from = scope.start;
  for (guint n = 0; n < MOST_OCCURRENCES; n++) {
    PsiSpan word = next_occurrence (text, from, scope.end, name);

    if (word.start == word.end)
      break;
    if (innermost (regions, word.start).proc == binder.proc)
      g_array_append_val (spans, word);
    from = word.end;
  }
  scope.end = close_brackets (model->source, scope);
  return scope;
}
