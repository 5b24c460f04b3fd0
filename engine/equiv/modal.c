#include "equiv/modal.h"

/* A formula is the list (kind, operands, term, steps, label's kind, subjects, binders, objects). */
enum { KIND, OPERANDS, TERM, STEPS, LABEL_KIND, SUBJECTS, BINDERS, OBJECTS, N_FIELDS };

static const PsiTerm *
encode (PsiStore *store, guint digit)
{
  return psi_numeral (store, (const char[]){ (char) ('0' + digit), '\0' });
}

static guint
decode (const PsiTerm *numeral)
{
  return (guint) (numeral->text[0] - '0');
}

const PsiModal *
psi_modal_make (PsiStore *store, const PsiModalParts *parts)
{
  gboolean has_label = parts->kind == PSI_MODAL_MAY || parts->kind == PSI_MODAL_MUST;
  PsiLabel label = has_label ? parts->label : psi_label_tau (store);
  const PsiList *none = psi_list_empty (store);
  const PsiTerm *fields[N_FIELDS] = {
    [KIND] = encode (store, parts->kind),
    [OPERANDS] = parts->operands != NULL ? parts->operands : none,
    [TERM] = parts->term != NULL ? parts->term : none,
    [STEPS] = encode (store, has_label ? parts->steps : PSI_STEPS_ONE),
    [LABEL_KIND] = encode (store, label.kind),
    [SUBJECTS] = label.subject != NULL ? psi_list_of (store, label.subject) : none,
    [BINDERS] = label.binders,
    [OBJECTS] = label.objects,
  };

  return psi_list (store, fields, N_FIELDS);
}

PsiModalParts
psi_modal_parts (const PsiModal *formula)
{
  const PsiTerm *const *fields = formula->items;

  return (PsiModalParts){
    .kind = decode (fields[KIND]),
    .operands = fields[OPERANDS],
    .term = fields[TERM],
    .steps = decode (fields[STEPS]),
    .label = { decode (fields[LABEL_KIND]),
               fields[SUBJECTS]->n > 0 ? fields[SUBJECTS]->items[0] : NULL, fields[BINDERS],
               fields[OBJECTS] },
  };
}

static void
add_conjunct (GPtrArray *conjuncts, const PsiModal *formula)
{
  PsiModalParts parts = psi_modal_parts (formula);

  if (parts.kind == PSI_MODAL_AND) {
    for (guint i = 0; i < parts.operands->n; i++)
      add_conjunct (conjuncts, parts.operands->items[i]);
  } else if (parts.kind != PSI_MODAL_TRUE && !g_ptr_array_find (conjuncts, formula, NULL)) {
    g_ptr_array_add (conjuncts, psi_unconst (formula));
  }
}

const PsiModal *
psi_modal_all (PsiStore *store, const GPtrArray *conjuncts)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; i < conjuncts->len; i++)
    add_conjunct (kept, g_ptr_array_index (conjuncts, i));
  if (kept->len == 1)
    return g_ptr_array_index (kept, 0);
  return psi_modal_make (store, &(PsiModalParts){ kept->len == 0 ? PSI_MODAL_TRUE : PSI_MODAL_AND,
                                                  psi_list_from_array (store, kept) });
}

const PsiModal *
psi_modal_negate (PsiStore *store, const PsiModal *formula)
{
  static const PsiModalKind duals[] = {
    [PSI_MODAL_TRUE] = PSI_MODAL_FALSE,    [PSI_MODAL_FALSE] = PSI_MODAL_TRUE,
    [PSI_MODAL_AND] = PSI_MODAL_OR,        [PSI_MODAL_OR] = PSI_MODAL_AND,
    [PSI_MODAL_ASSUME] = PSI_MODAL_ASSUME, [PSI_MODAL_MAY] = PSI_MODAL_MUST,
    [PSI_MODAL_MUST] = PSI_MODAL_MAY,
  };
  PsiModalParts parts = psi_modal_parts (formula);
  g_autoptr (GPtrArray) operands = g_ptr_array_new ();

  if (parts.kind == PSI_MODAL_NOT)
    return parts.operands->items[0];
  if (parts.kind == PSI_MODAL_ENTAILS)
    return psi_modal_make (store, &(PsiModalParts){ PSI_MODAL_NOT, psi_list_of (store, formula) });
  for (guint i = 0; i < parts.operands->n; i++)
    g_ptr_array_add (operands, psi_unconst (psi_modal_negate (store, parts.operands->items[i])));
  parts.kind = duals[parts.kind];
  parts.operands = psi_list_from_array (store, operands);
  return psi_modal_make (store, &parts);
}

const PsiModal *
psi_modal_entails (PsiStore *store, const PsiList *conditions)
{
  if (conditions->n == 0)
    return psi_modal_make (store, &(PsiModalParts){ PSI_MODAL_TRUE });
  return psi_modal_make (store, &(PsiModalParts){ PSI_MODAL_ENTAILS, NULL, conditions });
}

const PsiModal *
psi_modal_assume (PsiStore *store, const PsiAssertion *assertion, const PsiModal *body)
{
  if (assertion->n == 0 || psi_modal_parts (body).kind == PSI_MODAL_TRUE)
    return body;
  return psi_modal_make (
      store, &(PsiModalParts){ PSI_MODAL_ASSUME, psi_list_of (store, body), assertion });
}

const PsiModal *
psi_modal_may (PsiStore *store, PsiSteps steps, const PsiLabel *label, const PsiModal *body)
{
  PsiModalParts inner = psi_modal_parts (body);
  gboolean inner_is_weak = inner.kind == PSI_MODAL_MAY && inner.steps != PSI_STEPS_ONE;

  if (steps == PSI_STEPS_SILENT && (inner_is_weak || inner.kind == PSI_MODAL_TRUE))
    return body;
  if (steps == PSI_STEPS_WEAK && inner_is_weak && inner.steps == PSI_STEPS_SILENT)
    body = inner.operands->items[0];
  return psi_modal_make (
      store, &(PsiModalParts){ PSI_MODAL_MAY, psi_list_of (store, body), NULL, steps,
                               steps == PSI_STEPS_SILENT ? psi_label_tau (store) : *label });
}

gboolean
psi_modal_needs_parentheses (PsiModalKind kind, const PsiModal *operand)
{
  PsiModalKind inner = psi_modal_parts (operand).kind;

  return inner == PSI_MODAL_OR || (inner == PSI_MODAL_AND && kind != PSI_MODAL_OR);
}

void
psi_modal_print_label (GString *out, const PsiLabel *label, PsiPrintFlags flags)
{
  psi_label_print (out, label, flags);
  if (label->subject != NULL && strcmp (out->str + out->len - MIN (out->len, 2), "<>") == 0)
    g_string_truncate (out, out->len - 2);
}

static void
print_modality (GString *out, const PsiModalParts *parts, PsiPrintFlags flags)
{
  static const char *const brackets[2][2][2][2] = {
    { { { "<", ">" }, { "<<", ">>" } }, { { "[", "]" }, { "[[", "]]" } } },
    { { { "⟨", "⟩" }, { "⟪", "⟫" } }, { { "[", "]" }, { "⟦", "⟧" } } },
  };
  const char *const *pair = brackets[(flags & PSI_PRINT_UNICODE) != 0]
                                    [parts->kind == PSI_MODAL_MUST][parts->steps != PSI_STEPS_ONE];

  g_string_append (out, pair[0]);
  if (parts->steps != PSI_STEPS_SILENT)
    psi_modal_print_label (out, &parts->label, flags);
  g_string_append (out, pair[1]);
}

static void
print (GString *out, const PsiModal *formula, PsiPrintFlags flags)
{
  static const char *const words[][2] = {
    [PSI_MODAL_TRUE] = { "true", "⊤" },
    [PSI_MODAL_FALSE] = { "false", "⊥" },
    [PSI_MODAL_NOT] = { "not ", "¬" },
    [PSI_MODAL_AND] = { " and ", " ∧ " },
    [PSI_MODAL_OR] = { " or ", " ∨ " },
    [PSI_MODAL_ENTAILS] = { "entails(", "entails(" },
    [PSI_MODAL_ASSUME] = { "assume(", "assume(" },
  };
  PsiModalParts parts = psi_modal_parts (formula);
  gboolean unicode = (flags & PSI_PRINT_UNICODE) != 0;

  if (parts.kind == PSI_MODAL_MAY || parts.kind == PSI_MODAL_MUST)
    print_modality (out, &parts, flags);
  else if (parts.kind != PSI_MODAL_AND && parts.kind != PSI_MODAL_OR)
    g_string_append (out, words[parts.kind][unicode]);
  if (parts.kind == PSI_MODAL_ENTAILS || parts.kind == PSI_MODAL_ASSUME) {
    psi_items_print (out, parts.term, flags);
    g_string_append (out, parts.kind == PSI_MODAL_ASSUME ? ") " : ")");
  }
  for (guint i = 0; i < parts.operands->n; i++) {
    gboolean bracket = psi_modal_needs_parentheses (parts.kind, parts.operands->items[i]);

    if (i > 0)
      g_string_append (out, words[parts.kind][unicode]);
    g_string_append (out, bracket ? "(" : "");
    print (out, parts.operands->items[i], flags);
    g_string_append (out, bracket ? ")" : "");
  }
}

char *
psi_modal_to_string (const PsiModal *formula, PsiPrintFlags flags)
{
  GString *out = g_string_new (NULL);

  print (out, formula, flags);
  return g_string_free (out, FALSE);
}
