#include "base/arena.h"
#include "base/i18n.h"
#include "syntax/draft-private.h"

#define MAX_LENGTH 63 /* longer messages count as one length */

/* A binder, or a name that is free in the file's definitions. */
typedef struct Channel Channel;
struct Channel {
  Channel *shadowed;
  gboolean used;
  gboolean warned;
  guint64 lengths[2];      /* bit n: it has an input [0] or output [1] of n terms */
  const PsiProc *first[2]; /* the first of each */
};

typedef struct {
  Channel *channel;
  const PsiProc *prefix;
} Use;

typedef struct {
  PsiReport *report;
  PsiArena arena;
  GHashTable *channels; /* those in scope, by subject */
  GArray *uses;
} Lint;

static Channel *
enter_scope (Lint *lint, const PsiTerm *name)
{
  Channel *channel = psi_arena_new (&lint->arena, Channel, 1);

  channel->shadowed = g_hash_table_lookup (lint->channels, name);
  g_hash_table_insert (lint->channels, psi_unconst (name), channel);
  return channel;
}

static void
leave_scope (Lint *lint, const PsiName *name)
{
  const Channel *channel = g_hash_table_lookup (lint->channels, name);

  g_hash_table_insert (lint->channels, psi_unconst (name), channel->shadowed);
}

static void
mark_used (Lint *lint, const PsiTerm *term)
{
  Channel *channel = term->n == 0 ? g_hash_table_lookup (lint->channels, term) : NULL;

  if (channel != NULL)
    channel->used = TRUE;
  for (guint i = 0; i < term->n; i++)
    mark_used (lint, term->items[i]);
}

static guint64
length_bit (const PsiProc *prefix)
{
  return G_GUINT64_CONSTANT (1) << MIN (prefix->terms->n, MAX_LENGTH);
}

G_GNUC_NO_INLINE static void
note_prefix (Lint *lint, const PsiProc *prefix)
{
  guint output = prefix->kind == PSI_PROC_OUTPUT;

  mark_used (lint, prefix->subject);
  if (prefix->subject->n > 0)
    return;

  Use use = { g_hash_table_lookup (lint->channels, prefix->subject), prefix };
  if (use.channel == NULL)
    use.channel = enter_scope (lint, prefix->subject);
  use.channel->lengths[output] |= length_bit (prefix);
  if (use.channel->first[output] == NULL)
    use.channel->first[output] = prefix;
  g_array_append_val (lint->uses, use);
}

G_GNUC_NO_INLINE static void
check_restriction (Lint *lint, const PsiProc *proc)
{
  const PsiName *name = proc->binders->items[0];

  if (((const Channel *) g_hash_table_lookup (lint->channels, name))->used)
    return;
  psi_report_warning (lint->report, proc->span, _ ("the restricted name `%s` is never used"),
                      name->text);
  psi_report_hint (lint->report, _ ("`new` takes the smallest process that follows; to cover more, "
                                    "put that in parentheses"));
}

static void
walk (Lint *lint, const PsiProc *proc)
{
  if (proc->subject != NULL)
    note_prefix (lint, proc);
  for (guint i = 0; i < proc->binders->n; i++)
    enter_scope (lint, proc->binders->items[i]);
  mark_used (lint, proc->terms);
  for (guint i = 0; i < proc->n; i++)
    walk (lint, proc->children[i]);
  if (proc->kind == PSI_PROC_NEW)
    check_restriction (lint, proc);
  for (guint i = proc->binders->n; i-- > 0;)
    leave_scope (lint, proc->binders->items[i]);
}

/* A channel may carry several lengths on purpose, so only a prefix with no partner is suspect. */
static void
check_length (Lint *lint, Use use)
{
  guint other = use.prefix->kind != PSI_PROC_OUTPUT;
  const PsiProc *partner = use.channel->first[other];

  if (partner == NULL || use.channel->warned ||
      (use.channel->lengths[other] & length_bit (use.prefix)) != 0)
    return;
  use.channel->warned = TRUE;
  psi_report_warning (lint->report, use.prefix->span,
                      other ? _ ("this input on `%s` has length %u, and no output on it has")
                            : _ ("this output on `%s` has length %u, and no input on it has"),
                      use.prefix->subject->text, use.prefix->terms->n);
  if (psi_report_wants_hint (lint->report))
    psi_report_hint (lint->report,
                     _ ("the one on line %u has length %u, and only equal lengths communicate"),
                     psi_report_line (lint->report, partner->span), partner->terms->n);
}

static void
check_nil (Lint *lint, Use use)
{
  const PsiProc *prefix = use.prefix;

  if (use.channel->first[TRUE] != NULL || !g_str_equal (prefix->subject->text, "nil") ||
      prefix->terms->n > 0 || prefix->children[0]->kind != PSI_PROC_NIL)
    return;
  psi_report_warning (lint->report, prefix->span, _ ("this is an input on the name `nil`"));
  psi_report_hint (lint->report, _ ("the process that does nothing is `0`"));
}

void
psi_model_lint (const PsiModel *model, PsiReport *report)
{
  g_autoptr (GHashTable) channels = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  Lint lint = { report, .channels = channels, .uses = uses };

  for (guint i = 0; i < model->defs->len; i++) {
    const PsiDef *def = model->defs->pdata[i];

    for (guint k = 0; k < def->n_explicit; k++)
      enter_scope (&lint, def->parameters->items[k]);
    walk (&lint, def->body);
    for (guint k = 0; k < def->n_explicit; k++)
      leave_scope (&lint, def->parameters->items[k]);
  }
  for (guint i = 0; i < uses->len; i++) {
    check_length (&lint, g_array_index (uses, Use, i));
    check_nil (&lint, g_array_index (uses, Use, i));
  }
  psi_arena_clear (&lint.arena);
}
