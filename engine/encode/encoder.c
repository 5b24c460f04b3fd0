#include "encode/encoder.h"

#include "base/i18n.h"
#include "base/limits.h"
#include "term/print.h"
#include "term/subst.h"

#define MAX_QUOTED_CHARACTERS 40

struct PsiEncoder {
  const PsiModel *model;
  PsiStore *store;
  PsiChoiceKind kind;
  PsiCalculus *calculus;
  GHashTable *defs;     /* a source definition's encoding */
  GHashTable *named;    /* the call that stands for a source continuation */
  GPtrArray *made_up;   /* const PsiDef * */
  GHashTable *names;    /* of those */
  GQueue pending;       /* PsiDef * whose body is still the source's */
  GHashTable *reported; /* a sum is met again at each call that unfolds it */
  gboolean failed;
  gboolean may_lose_names; /* a call has been unfolded whose definition ignores a parameter */

  /* While one body is being encoded. */
  PsiDiagnostics *diagnostics;
  PsiSpan body_span;
  guint n_tags;
};

typedef struct {
  const PsiList *guard;  /* without true */
  const PsiProc *prefix; /* its continuation is encoded */
  PsiSpan span;          /* of the branch that it comes from */
} Summand;

static const PsiProc *encode (PsiEncoder *encoder, const PsiProc *proc);

/* Not every operator has a span, so this is the first one inside. */
static PsiSpan
span_within (const PsiProc *proc, PsiSpan otherwise)
{
  PsiSpan span = proc->span;

  for (guint i = 0; i < proc->n && span.end == 0; i++)
    span = span_within (proc->children[i], PSI_NO_SPAN);
  return span.end != 0 ? span : otherwise;
}

/* Takes the message. */
static void
refuse (PsiEncoder *encoder, PsiSpan span, char *message, const char *hint)
{
  encoder->failed = TRUE;
  if (g_hash_table_add (encoder->reported, g_strdup_printf ("%u %s", span.start, message)))
    psi_diagnostics_add (encoder->diagnostics, PSI_SEVERITY_ERROR, encoder->model->source, span,
                         "%s", message)
        ->hint = g_strdup (hint);
  g_free (message);
}

static const char *
summand_hint (const PsiProc *unfolded)
{
  switch (unfolded->kind) {
  case PSI_PROC_TAU:
    return _ ("a tau has no subject to tag; use an input on a private channel, with an output on "
              "it beside the sum");
  case PSI_PROC_NIL:
    return _ ("leave this summand out: it does nothing");
  case PSI_PROC_NEW:
    return _ ("move the restriction out of the sum");
  default:
    return _ ("the encoding tags the subject of each summand's first prefix");
  }
}

static void
refuse_summand (PsiEncoder *encoder, const PsiProc *summand, PsiSpan span)
{
  g_autofree char *text = psi_proc_to_string (summand, PSI_PRINT_ASCII);
  g_autofree char *quoted = g_utf8_strlen (text, -1) > MAX_QUOTED_CHARACTERS
                                ? g_utf8_substring (text, 0, MAX_QUOTED_CHARACTERS)
                                : NULL;
  g_autofree char *shown = quoted != NULL ? g_strconcat (quoted, "…", NULL) : g_strdup (text);

  refuse (encoder, span,
          g_strdup_printf (_ ("the summand “%s” does not start with an input or an output"), shown),
          summand_hint (psi_proc_unfold (encoder->store, summand)));
}

static PsiDef *
promise_def (PsiEncoder *encoder, const char *name, PsiSpan span, guint n_explicit,
             const PsiList *parameters, const PsiProc *source)
{
  PsiDef *def = psi_def_new (encoder->store, name, span, n_explicit, parameters);

  def->body = source;
  g_queue_push_tail (&encoder->pending, def);
  return def;
}

static const PsiDef *
encoded_def (PsiEncoder *encoder, const PsiDef *source)
{
  PsiDef *def = g_hash_table_lookup (encoder->defs, source);

  if (def == NULL) {
    def = promise_def (encoder, source->name, source->span, source->n_explicit, source->parameters,
                       source->body);
    g_hash_table_insert (encoder->defs, psi_unconst (source), def);
  }
  return def;
}

static gboolean
has_case (const PsiProc *proc)
{
  for (guint i = 0; i < proc->n && proc->kind != PSI_PROC_CASE; i++)
    if (has_case (proc->children[i]))
      return TRUE;
  return proc->kind == PSI_PROC_CASE;
}

/* A call of a new definition, named stem, stem2, …, whose body will be the encoding of source. */
static const PsiProc *
make_up_call (PsiEncoder *encoder, const char *stem, PsiSpan span, const PsiList *parameters,
              const PsiProc *source)
{
  char *name = g_strdup (stem);
  PsiDef *def;

  for (guint i = 2;
       psi_model_def (encoder->model, name) != NULL || g_hash_table_contains (encoder->names, name);
       i++) {
    g_free (name);
    name = g_strdup_printf ("%s%u", stem, i);
  }
  g_hash_table_add (encoder->names, name);
  def = promise_def (encoder, name, span, parameters->n, parameters, source);
  g_ptr_array_add (encoder->made_up, def);
  return psi_proc_call (encoder->store, def, parameters, PSI_NO_SPAN);
}

static const PsiProc *
call_continuation (PsiEncoder *encoder, const PsiProc *next, const PsiDef *owner)
{
  const PsiProc *call = g_hash_table_lookup (encoder->named, next);

  if (call == NULL) {
    /* Primes can only end a name. */
    g_autofree char *stem =
        g_strdup_printf ("%.*s_then", (int) strcspn (owner->name, "'"), owner->name);

    call = make_up_call (encoder, stem, owner->span, psi_proc_names (encoder->store, next), next);
    g_hash_table_insert (encoder->named, psi_unconst (next), psi_unconst (call));
  }
  return call;
}

/* The conditions of outer that inner lacks, and then inner's. */
static const PsiList *
join_guards (PsiStore *store, const PsiList *outer, const PsiList *inner)
{
  g_autoptr (GPtrArray) conditions = g_ptr_array_new ();

  for (guint i = 0; i < outer->n; i++)
    if (outer->items[i] != psi_condition_true (store) &&
        psi_list_index (inner, outer->items[i]) < 0)
      g_ptr_array_add (conditions, psi_unconst (outer->items[i]));
  return psi_list_concat (store, psi_list_from_array (store, conditions), inner);
}

/* Appends the summands that proc stands for, through calls and sums within sums. owner is the
 * definition being unfolded, if any. FALSE if proc itself is no summand. */
static gboolean
collect (PsiEncoder *encoder, const PsiProc *proc, const PsiDef *owner, GArray *summands)
{
  PsiStore *store = encoder->store;
  guint start = summands->len;

  if (summands->len > PSI_MAX_PROC_DEPTH)
    return TRUE;

  if (proc->kind == PSI_PROC_OUTPUT || proc->kind == PSI_PROC_INPUT) {
    const PsiProc *next = proc->children[0];
    Summand summand = { psi_list_empty (store), NULL, proc->span };

    next = owner != NULL && has_case (next) ? call_continuation (encoder, next, owner)
                                            : encode (encoder, next);
    summand.prefix = psi_proc_with_child (store, proc, 0, next);
    g_array_append_val (summands, summand);
    return TRUE;
  }

  if (proc->kind == PSI_PROC_CALL) {
    const PsiList *parameters = proc->def->parameters;

    if (!collect (encoder, proc->def->body, proc->def, summands))
      return FALSE;
    for (guint i = 0; i < proc->def->n_explicit; i++)
      encoder->may_lose_names |= !psi_proc_has_name (proc->def->body, parameters->items[i]);
    for (guint i = start; i < summands->len; i++) {
      Summand *summand = &g_array_index (summands, Summand, i);

      summand->guard = psi_term_subst (store, summand->guard, parameters, proc->terms);
      summand->prefix = psi_proc_subst (store, summand->prefix, parameters, proc->terms);
      summand->span = proc->span;
    }
    return TRUE;
  }

  if (proc->kind != PSI_PROC_CASE)
    return FALSE;
  for (guint branch = 0; branch < proc->n; branch++) {
    const PsiProc *child = proc->children[branch];

    start = summands->len;
    if (!collect (encoder, child, owner, summands)) {
      Summand refused = { psi_list_empty (store), psi_proc_nil (store), PSI_NO_SPAN };

      refuse_summand (encoder, child, span_within (child, span_within (proc, encoder->body_span)));
      g_array_append_val (summands, refused);
    }
    for (guint i = start; i < summands->len; i++) {
      Summand *summand = &g_array_index (summands, Summand, i);

      summand->guard = join_guards (store, proc->terms->items[branch], summand->guard);
    }
  }
  return TRUE;
}

static gboolean
can_tag_with (const PsiEncoder *encoder, const PsiName *tag, const PsiProc *sum,
              const GArray *summands)
{
  if (tag == NULL || psi_calculus_function (encoder->model->calculus, tag->text, -1) != NULL ||
      psi_proc_has_name (sum, tag))
    return FALSE;
  for (guint i = 0; i < summands->len; i++)
    if (psi_list_index (g_array_index (summands, Summand, i).prefix->binders, tag) >= 0)
      return FALSE;
  return TRUE;
}

/* x, x1, x2, …: each sum of a definition has a tag of its own, for the reader's sake. */
static const PsiName *
fresh_tag (PsiEncoder *encoder, const PsiProc *sum, const GArray *summands)
{
  const PsiName *first = psi_name (encoder->store, "x");
  const PsiName *tag;

  do {
    guint index = encoder->n_tags++;

    tag = index == 0 ? first : psi_name_variant (encoder->store, first, index);
  } while (!can_tag_with (encoder, tag, sum, summands));
  return tag;
}

/* α@x{φ}.(P | ⦇off(x)⦈) */
static const PsiProc *
tag_summand (const PsiEncoder *encoder, const Summand *summand, const PsiName *tag)
{
  PsiStore *store = encoder->store;
  const PsiTerm *off =
      psi_apply (store, psi_calculus_predicate (encoder->calculus, "off", 1)->symbol, &tag);
  const PsiProc *next =
      psi_proc_par (store, summand->prefix->children[0],
                    psi_proc_assert (store, psi_assertion (store, &off, 1), PSI_NO_SPAN));
  const PsiTerm *tagged[] = { summand->prefix->subject, tag };
  const PsiList *arguments = psi_list_concat (store, psi_list (store, tagged, 2), summand->guard);
  PsiProc head = *summand->prefix;

  head.subject = psi_apply (store, psi_symbol (store, PSI_SYMBOL_FUNCTION, "@", arguments->n),
                            arguments->items);
  return psi_proc_make (store, &head, &next);
}

static void
check_separate (PsiEncoder *encoder, const GArray *summands)
{
  const Summand *first = NULL;

  for (guint i = 0; i < summands->len; i++) {
    const Summand *summand = &g_array_index (summands, Summand, i);

    if (summand->prefix->kind == PSI_PROC_NIL)
      continue;
    if (first == NULL)
      first = summand;
    if (summand->prefix->kind != first->prefix->kind) {
      refuse (encoder, summand->span,
              g_strdup (_ ("this sum has both inputs and outputs, so it is no separate choice")),
              _ ("the encoding of mixed choice, “choice”, takes such sums"));
      return;
    }
  }
}

static void
refuse_size (PsiEncoder *encoder, PsiSpan span)
{
  refuse (encoder, span, g_strdup (_ ("the encoding of this process is past the size limit")),
          NULL);
}

/* Unfolding a call loses the arguments that it ignores. Other calls may name them as implicit
 * parameters, so an idle component keeps them. */
static const PsiProc *
keep_names (PsiEncoder *encoder, const PsiProc *sum, const PsiProc *offered)
{
  PsiStore *store = encoder->store;
  const PsiList *before = psi_proc_names (store, sum);
  const PsiList *after = psi_proc_names (store, offered);
  g_autoptr (GPtrArray) lost = g_ptr_array_new ();

  for (guint i = 0; i < before->n; i++)
    if (psi_list_index (after, before->items[i]) < 0)
      g_ptr_array_add (lost, psi_unconst (before->items[i]));
  if (lost->len == 0)
    return offered;
  return psi_proc_par (store, offered,
                       make_up_call (encoder, "Unused", encoder->body_span,
                                     psi_list_from_array (store, lost), psi_proc_nil (store)));
}

static const PsiProc *
encode_sum (PsiEncoder *encoder, const PsiProc *sum)
{
  g_autoptr (GArray) summands = g_array_new (FALSE, FALSE, sizeof (Summand));
  const PsiProc *offered = NULL;
  const PsiName *tag;

  collect (encoder, sum, NULL, summands);
  if (summands->len > PSI_MAX_PROC_DEPTH)
    refuse_size (encoder, span_within (sum, encoder->body_span));
  else if (encoder->kind == PSI_CHOICE_SEPARATE)
    check_separate (encoder, summands);
  if (encoder->failed)
    return psi_proc_nil (encoder->store);

  tag = fresh_tag (encoder, sum, summands);
  for (guint i = 0; i < summands->len; i++) {
    const PsiProc *tagged = tag_summand (encoder, &g_array_index (summands, Summand, i), tag);

    offered = offered != NULL ? psi_proc_par (encoder->store, offered, tagged) : tagged;
  }
  if (encoder->may_lose_names && !offered->oversized)
    offered = keep_names (encoder, sum, offered);
  return psi_proc_new (encoder->store, tag, offered, PSI_NO_SPAN);
}

static const PsiProc *
encode (PsiEncoder *encoder, const PsiProc *proc)
{
  const PsiProc *children[2] = { NULL, NULL };

  if (proc->kind == PSI_PROC_CASE)
    return encode_sum (encoder, proc);
  if (proc->kind == PSI_PROC_CALL)
    return psi_proc_call (encoder->store, encoded_def (encoder, proc->def), proc->terms,
                          proc->span);
  for (guint i = 0; i < proc->n; i++)
    children[i] = encode (encoder, proc->children[i]);
  return psi_proc_make (encoder->store, proc, children);
}

static const PsiProc *
encode_body (PsiEncoder *encoder, const PsiProc *body, PsiSpan span)
{
  const PsiProc *encoded;

  encoder->body_span = span;
  encoder->n_tags = 0;
  encoded = encode (encoder, body);
  if (encoded->oversized)
    refuse_size (encoder, span);
  return encoded;
}

static void
keep_promises (PsiEncoder *encoder)
{
  PsiDef *def;

  while ((def = g_queue_pop_head (&encoder->pending)) != NULL)
    def->body = encode_body (encoder, def->body, def->span);
}

const PsiProc *
psi_encoder_process (PsiEncoder *encoder, const PsiProc *proc, PsiDiagnostics *diagnostics)
{
  const PsiProc *encoded;

  encoder->diagnostics = diagnostics;
  encoded = encode_body (encoder, proc, span_within (proc, PSI_NO_SPAN));
  keep_promises (encoder);
  return encoder->failed ? NULL : encoded;
}

const PsiDef *
psi_encoder_def (PsiEncoder *encoder, const PsiDef *def, PsiDiagnostics *diagnostics)
{
  const PsiDef *encoded = encoded_def (encoder, def);

  encoder->diagnostics = diagnostics;
  keep_promises (encoder);
  return encoder->failed ? NULL : encoded;
}

static const char *
calculus_problem (const PsiCalculus *calculus)
{
  if (calculus->base != NULL)
    return _ ("this calculus has tags already, and tags do not nest");
  if (psi_calculus_predicate (calculus, "off", -1) != NULL)
    return _ (
        "the encoding needs the predicate “off”, which this calculus uses for something else");
  return NULL;
}

PsiEncoder *
psi_encoder_new (const PsiModel *model, PsiChoiceKind kind, PsiDiagnostics *diagnostics)
{
  const char *problem = calculus_problem (model->calculus);
  PsiEncoder *encoder;

  if (problem != NULL) {
    psi_diagnostics_add (diagnostics, PSI_SEVERITY_ERROR, model->source,
                         g_array_index (model->calculi, PsiSpan, model->calculi->len - 1), "%s",
                         problem);
    return NULL;
  }
  encoder = g_new (PsiEncoder, 1);
  *encoder = (PsiEncoder){
    .model = model,
    .store = model->store,
    .kind = kind,
    .calculus = psi_choice_new (model->calculus, kind),
    .defs = g_hash_table_new (NULL, NULL),
    .named = g_hash_table_new (NULL, NULL),
    .made_up = g_ptr_array_new (),
    .names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .reported = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };
  return encoder;
}

void
psi_encoder_free (PsiEncoder *encoder)
{
  psi_calculus_unref (encoder->calculus);
  g_hash_table_unref (encoder->defs);
  g_hash_table_unref (encoder->named);
  g_ptr_array_unref (encoder->made_up);
  g_hash_table_unref (encoder->names);
  g_hash_table_unref (encoder->reported);
  g_free (encoder);
}

PsiCalculus *
psi_encoder_calculus (const PsiEncoder *encoder)
{
  return encoder->calculus;
}

const GPtrArray *
psi_encoder_made_up (const PsiEncoder *encoder)
{
  return encoder->made_up;
}
