/* Processes in the paper's notation. */
#include "figure/notation-private.h"

#define MAX_NESTING 3
#define SEPARATOR_LENGTH 5
#define IDLE_LIMIT 30 /* characters, where only PsiNotation.acting asks for elision */

typedef enum {
  ZONE_FRAME,   /* outside every prefix, case and replication */
  ZONE_ACTIVE,  /* under a case or a replication */
  ZONE_GUARDED, /* under a prefix */
} Zone;

/* A part of the process, and where it is. */
typedef struct {
  const PsiProc *proc;
  guint64 position;
  Zone zone;
  const PsiFocus *focus; /* NULL off the way to the action */
  gboolean idle;         /* the way passes it by */
} Part;

const PsiFocus psi_focus_whole = { 1 };

static void write_process (PsiWriter *writer, Part part);

static guint64
child_position (guint64 position, guint index)
{
  return psi_hash_mix (position + 1, index + 1);
}

/* Both copies of a replicated process stand where its body does. *held says whether position is
 * that of place, or of one above it. */
static guint64
place_position (const PsiPlace *place, guint64 position, gboolean *held)
{
  guint64 here = 0;

  if (place->parent != NULL) {
    const PsiPlace *above = place->parent->parent;

    here = place_position (place->parent, position, held);
    if (above != NULL && above->proc->kind == PSI_PROC_REP)
      here = place->index == 0 ? child_position (here, 0) : here;
    else if (place->parent->proc->kind != PSI_PROC_REP)
      here = child_position (here, place->index);
  }
  *held |= here == position;
  return here;
}

gboolean
psi_mark_holds_offer (const PsiMark *mark, const PsiOffer *offer)
{
  gboolean held = FALSE;

  if (offer == NULL || (mark->kind != PSI_MARK_PREFIX && mark->kind != PSI_MARK_CALL))
    return FALSE;

  guint64 position = place_position (offer->place, mark->position, &held);
  return mark->kind == PSI_MARK_CALL ? held : position == mark->position;
}

static Part
child_of (const PsiWriter *writer, Part part, guint index)
{
  Part child = { psi_proc_shown (part.proc->children[index], writer->notation.unfold),
                 child_position (part.position, index), part.zone, NULL, part.idle };

  if (psi_proc_is_prefix (part.proc))
    child.zone = ZONE_GUARDED;
  else if (part.proc->kind == PSI_PROC_CASE || part.proc->kind == PSI_PROC_REP)
    child.zone = MAX (part.zone, ZONE_ACTIVE);
  if (part.focus != NULL && part.focus->n > 0 && part.focus->child[0] == NULL) {
    child.focus = psi_proc_is_prefix (part.proc) ? NULL : part.focus;
  } else if (part.focus != NULL && part.focus->n > 0) {
    for (guint i = 0; i < part.focus->n; i++)
      if (part.focus->index[i] == index)
        child.focus = part.focus->child[i];
    child.idle = child.focus == NULL;
  }
  return child;
}

static gboolean
on_the_way (Part part)
{
  return part.focus != NULL && part.focus->n > 0;
}

static gboolean
write_if_named (PsiWriter *writer, Part part)
{
  return !on_the_way (part) && !writer->cut &&
         psi_formula_add_process_name (writer->formula, part.proc, &writer->notation);
}

/* Where the grammar takes the smallest process that follows. */
static void
write_operand (PsiWriter *writer, Part part)
{
  gboolean wide =
      part.proc->kind == PSI_PROC_PAR || (part.proc->kind == PSI_PROC_CASE && part.proc->n > 1);

  if (writer->cut || write_if_named (writer, part))
    return;
  psi_formula_add_math (writer->formula, wide ? "(" : "");
  writer->depth += wide;
  write_process (writer, part);
  writer->depth -= wide;
  psi_formula_add_math (writer->formula, wide ? ")" : "");
}

static void
push_local (PsiWriter *writer, const PsiProc *binder)
{
  if (writer->locals == NULL)
    writer->locals = g_ptr_array_new ();
  g_ptr_array_add (writer->locals, psi_unconst (binder));
}

static void
pop_locals (PsiWriter *writer, guint n)
{
  if (n > 0)
    g_ptr_array_set_size (writer->locals, writer->locals->len - n);
}

static void
write_prefix (PsiWriter *writer, Part part)
{
  PsiFormula *formula = writer->formula;
  const PsiProc *proc = part.proc;
  gboolean binds = proc->binders->n > 0;

  if (binds)
    psi_formula_begin_mark (formula, (PsiMark){ PSI_MARK_SCOPE, NULL, proc });
  psi_formula_begin_mark (formula, (PsiMark){ PSI_MARK_PREFIX, NULL, proc, part.position });
  if (proc->kind == PSI_PROC_TAU)
    psi_formula_add_math (formula, "τ");
  else
    psi_write_subject (writer, proc->subject, proc->kind == PSI_PROC_OUTPUT);
  if (binds)
    push_local (writer, proc);
  if (proc->kind == PSI_PROC_INPUT && proc->terms->n > 0) {
    psi_formula_add_math (formula, psi_proc_is_plain_input (proc) ? "(" : "(λ");
    psi_write_term (writer, proc->binders);
    psi_formula_add_math (formula, ")");
  }
  if (!psi_proc_is_plain_input (proc))
    psi_write_message (writer, proc->terms);
  psi_formula_end (formula);

  if (proc->children[0]->kind != PSI_PROC_NIL && !writer->cut) {
    psi_formula_add_math (formula, ".");
    psi_formula_add_break (formula, 4 + writer->depth);
    write_operand (writer, child_of (writer, part, 0));
  }
  pop_locals (writer, binds);
  if (binds)
    psi_formula_end (formula);
}

/* How many of the parts from first on are idle, if together they are too long to show; else 0. */
static guint
elided_run (const PsiWriter *writer, const GArray *parts, guint first)
{
  guint limit = writer->notation.shorthand != NULL
                    ? psi_shorthand_limits (writer->notation.shorthand).idle
                    : IDLE_LIMIT;
  guint length = 0;
  guint end = first;

  if (limit == 0 || (first > 0 && g_array_index (parts, Part, first - 1).idle))
    return 0;
  for (; end < parts->len && g_array_index (parts, Part, end).idle; end++)
    if (length <= limit)
      length += SEPARATOR_LENGTH + psi_proc_length (g_array_index (parts, Part, end).proc,
                                                    writer->notation.unfold, limit);
  /* A name says more than dots, and is no longer. */
  if (end == first + 1 && psi_shorthand_limits (writer->notation.shorthand).process > 0)
    return 0;
  return length > limit && end - first < parts->len ? end - first : 0;
}

/* Parallel components, or the branches of a case with their guards. */
static void
write_row (PsiWriter *writer, const GArray *parts, const char *separator, const PsiList *guards)
{
  for (guint i = 0; i < parts->len && !writer->cut; i++) {
    guint elided = elided_run (writer, parts, i);

    if (i > 0) {
      psi_write_break (writer);
      psi_formula_add_math (writer->formula, separator);
    }
    if (elided > 0) {
      psi_formula_add_math (writer->formula, "⋯");
      i += elided - 1;
      continue;
    }
    if (guards != NULL) {
      psi_write_term (writer, guards->items[i]);
      psi_formula_add_math (writer->formula, ":");
    }
    write_operand (writer, g_array_index (parts, Part, i));
  }
}

G_GNUC_NO_INLINE static void
write_parallel (PsiWriter *writer, Part part)
{
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (Part));

  for (; part.proc->kind == PSI_PROC_PAR; part = child_of (writer, part, 0)) {
    Part right = child_of (writer, part, 1);

    g_array_append_val (parts, right);
  }
  g_array_append_val (parts, part);
  for (guint i = 0, k = parts->len - 1; i < k; i++, k--) {
    Part swapped = g_array_index (parts, Part, i);

    g_array_index (parts, Part, i) = g_array_index (parts, Part, k);
    g_array_index (parts, Part, k) = swapped;
  }
  write_row (writer, parts, "|", NULL);
}

G_GNUC_NO_INLINE static void
write_case (PsiWriter *writer, Part part)
{
  if (part.proc->n == 1) {
    psi_formula_add_math (writer->formula, "[");
    psi_write_term (writer, part.proc->terms->items[0]);
    psi_formula_add_math (writer->formula, "]");
    write_operand (writer, child_of (writer, part, 0));
    return;
  }

  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (Part));
  for (guint i = 0; i < part.proc->n; i++) {
    Part branch = child_of (writer, part, i);

    g_array_append_val (parts, branch);
  }
  if (psi_proc_is_sum (part.proc)) {
    write_row (writer, parts, "+", NULL);
    return;
  }
  psi_formula_add_keyword (writer->formula, "case");
  psi_formula_add_atom (writer->formula, (PsiFormulaAtom){ PSI_ATOM_SPACE });
  write_row (writer, parts, "▯", part.proc->terms);
}

/* Whether the restriction binds the palette's name, and not just one that is spelled like it. */
static gboolean
binds_palette_name (const PsiWriter *writer, Part part)
{
  const PsiName *name = part.proc->binders->items[0];
  const PsiPalette *palette = writer->notation.palette;

  if (part.zone == ZONE_GUARDED || psi_palette_ink (palette, name) == PSI_INK_NONE)
    return FALSE;
  return part.zone == ZONE_FRAME || !psi_palette_is_frame_binder (palette, name);
}

/* Where the way to the action leads through many more restrictions, each around idle components,
 * only the innermost is written. */
static void
write_scope (PsiWriter *writer, Part body)
{
  Part innermost = body;
  guint nested = 0;

  for (Part at = body; on_the_way (at) && at.focus->n == 1 && at.focus->child[0] != NULL &&
                       (at.proc->kind == PSI_PROC_PAR || at.proc->kind == PSI_PROC_NEW);) {
    Part next = child_of (writer, at, at.focus->index[0]);

    if (at.proc->kind == PSI_PROC_PAR && next.proc->kind == PSI_PROC_NEW && on_the_way (next)) {
      innermost = next;
      nested++;
    }
    at = next;
  }
  if (nested <= MAX_NESTING || psi_shorthand_limits (writer->notation.shorthand).idle == 0) {
    write_operand (writer, body);
    return;
  }
  psi_formula_add_math (writer->formula, "(⋯");
  psi_formula_add_atom (writer->formula, (PsiFormulaAtom){ PSI_ATOM_SPACE });
  write_operand (writer, innermost);
  psi_formula_add_atom (writer->formula, (PsiFormulaAtom){ PSI_ATOM_SPACE });
  psi_formula_add_math (writer->formula, "⋯)");
}

/* A run of restrictions is written as one. */
G_GNUC_NO_INLINE static void
write_restrictions (PsiWriter *writer, Part part)
{
  g_autoptr (GArray) run = g_array_new (FALSE, FALSE, sizeof (Part));
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  gboolean skipping = FALSE;
  guint n_locals = 0;

  for (; part.proc->kind == PSI_PROC_NEW &&
         g_hash_table_add (listed, psi_unconst (part.proc->binders->items[0]));
       part = child_of (writer, part, 0)) {
    const PsiName *name = binds_palette_name (writer, part) ? part.proc->binders->items[0] : NULL;

    g_array_append_val (run, part);
    psi_formula_begin_mark (writer->formula, (PsiMark){ PSI_MARK_SCOPE, name, part.proc });
    if (name == NULL) {
      push_local (writer, part.proc);
      n_locals++;
    }
  }
  psi_formula_begin_macro (writer->formula, "\\psinew", "(ν");
  for (guint i = 0; i < run->len; i++) {
    Part binder = g_array_index (run, Part, i);
    gboolean in_frame = binder.zone == ZONE_FRAME && binds_palette_name (writer, binder);

    if (psi_write_binder_gap (writer, i, run->len, FALSE, &skipping))
      psi_write_name (writer, binder.proc->binders->items[0],
                      in_frame ? PSI_GROUP_OUTER : PSI_GROUP_INK);
  }
  psi_formula_end_macro (writer->formula, ")");
  psi_formula_add_break (writer->formula, 5 + writer->depth);
  write_scope (writer, part);
  pop_locals (writer, n_locals);
  for (guint i = 0; i < run->len; i++)
    psi_formula_end (writer->formula);
}

static void
write_call (PsiWriter *writer, Part part)
{
  const PsiDef *def = part.proc->def;
  const PsiList *arguments = part.proc->terms;
  gboolean any_changed = FALSE;

  /* The hole of a reduction context. */
  if (def->name[0] == '[') {
    psi_formula_add_math (writer->formula, "[·]");
    return;
  }
  psi_formula_begin_mark (writer->formula,
                          (PsiMark){ PSI_MARK_CALL, NULL, part.proc, part.position });
  psi_formula_add_spelling (writer->formula, PSI_FACE_ITALIC, def->name);
  if (def->n_explicit > 0) {
    psi_formula_add_math (writer->formula, "(");
    psi_write_items (writer, arguments, 0, def->n_explicit);
    psi_formula_add_math (writer->formula, ")");
  }
  for (guint i = def->n_explicit; i < arguments->n && !writer->cut; i++) {
    if (arguments->items[i] == def->parameters->items[i])
      continue;
    psi_formula_add_math (writer->formula, any_changed ? "," : "[");
    if (any_changed)
      psi_formula_add_break (writer->formula, 5 + writer->depth);
    psi_formula_add_spelling (writer->formula, PSI_FACE_ITALIC, def->parameters->items[i]->text);
    psi_formula_add_math (writer->formula, ":=");
    psi_write_term (writer, arguments->items[i]);
    any_changed = TRUE;
  }
  psi_formula_add_math (writer->formula, any_changed ? "]" : "");
  psi_formula_end (writer->formula);
}

static void
write_assertion (PsiWriter *writer, const PsiProc *proc)
{
  psi_formula_begin_mark (writer->formula, (PsiMark){ PSI_MARK_ASSERTION, NULL, proc });
  psi_formula_begin_macro (writer->formula, "\\psiassert", "⦇");
  if (proc->terms->n == 0)
    psi_formula_add_math (writer->formula, "𝟏");
  else if (!psi_formula_add_assertion_name (writer->formula, proc->terms, &writer->notation))
    psi_write_facts (writer, proc->terms->items, proc->terms->n);
  psi_formula_end_macro (writer->formula, "⦈");
  psi_formula_end (writer->formula);
}

static void
write_process (PsiWriter *writer, Part part)
{
  if (!psi_writer_spend (writer))
    return;
  switch (part.proc->kind) {
  case PSI_PROC_NIL:
    psi_formula_add_math (writer->formula, "0");
    break;
  case PSI_PROC_ASSERT:
    write_assertion (writer, part.proc);
    break;
  case PSI_PROC_OUTPUT:
  case PSI_PROC_INPUT:
  case PSI_PROC_TAU:
    write_prefix (writer, part);
    break;
  case PSI_PROC_CASE:
    write_case (writer, part);
    break;
  case PSI_PROC_PAR:
    write_parallel (writer, part);
    break;
  case PSI_PROC_NEW:
    write_restrictions (writer, part);
    break;
  case PSI_PROC_REP:
    psi_formula_add_math (writer->formula, "!");
    write_operand (writer, child_of (writer, part, 0));
    break;
  case PSI_PROC_CALL:
    write_call (writer, part);
    break;
  }
}

void
psi_formula_add_focused (PsiFormula *formula, const PsiProc *proc, const PsiFocus *focus,
                         const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);
  Part whole = { psi_proc_shown (proc, writer.notation.unfold), 0, ZONE_FRAME, focus };

  if (!write_if_named (&writer, whole))
    write_process (&writer, whole);
}

/* Adds the way to an offer, as far as the first replication. ways maps places to their PsiFocus. */
static PsiFocus *
add_way (GHashTable *ways, const PsiOffer *offer)
{
  const PsiPlace *end = offer->place;
  PsiFocus *below = NULL;
  guint index = 0;

  for (const PsiPlace *place = end; place != NULL; place = place->parent)
    if (place->proc->kind == PSI_PROC_REP)
      end = place;
  for (const PsiPlace *place = end; place != NULL; place = place->parent) {
    PsiFocus *focus = g_hash_table_lookup (ways, place);

    if (focus == NULL) {
      focus = g_new0 (PsiFocus, 1);
      g_hash_table_insert (ways, psi_unconst (place), focus);
    }
    if (below != NULL && focus->child[0] != below) {
      focus->index[focus->n] = index;
      focus->child[focus->n++] = below;
    }
    below = focus;
    index = place->index;
  }
  return below;
}

void
psi_formula_add_process (PsiFormula *formula, const PsiProc *proc, const PsiNotation *notation)
{
  if (notation == NULL || notation->acting[0] == NULL) {
    psi_formula_add_focused (formula, proc, NULL, notation);
    return;
  }

  g_autoptr (GHashTable) ways = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  const PsiFocus *focus = add_way (ways, notation->acting[0]);

  if (notation->acting[1] != NULL)
    add_way (ways, notation->acting[1]);
  psi_formula_add_focused (formula, proc, focus, notation);
}
