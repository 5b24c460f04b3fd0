#include "term/print.h"

const char *
psi_spelling (const char *ascii, PsiPrintFlags flags)
{
  static const char *const twins[][2] = {
    { "->", "→" },  { "!=", "≠" },   { "<", "≺" },  { "~", "⋎" },  { "true", "⊤" },
    { "tau", "τ" }, { "new ", "ν" }, { "\\", "λ" }, { "[]", "▯" },
  };

  for (guint i = 0; (flags & PSI_PRINT_UNICODE) != 0 && i < G_N_ELEMENTS (twins); i++)
    if (g_str_equal (ascii, twins[i][0]))
      return twins[i][1];
  return ascii;
}

const char *
psi_symbol_spelling (const PsiSymbol *symbol, PsiPrintFlags flags)
{
  return psi_spelling (symbol->text, flags);
}

static void
print_range (GString *out, const PsiTerm *term, guint from, guint to, PsiPrintFlags flags)
{
  for (guint i = from; i < to; i++) {
    const PsiSymbol *symbol = term->items[i]->symbol;

    if (i > from)
      g_string_append (out, symbol != NULL && symbol->kind != PSI_SYMBOL_FUNCTION ? ", " : ",");
    psi_term_print (out, term->items[i], flags);
  }
}

void
psi_items_print (GString *out, const PsiTerm *term, PsiPrintFlags flags)
{
  print_range (out, term, 0, term->n, flags);
}

static void
print_enclosed (GString *out, const char *brackets, const PsiTerm *term, guint from, guint to,
                PsiPrintFlags flags)
{
  if (from == to)
    return;
  g_string_append_c (out, brackets[0]);
  print_range (out, term, from, to, flags);
  g_string_append_c (out, brackets[1]);
}

void
psi_message_print (GString *out, const PsiList *message, PsiPrintFlags flags)
{
  gboolean unicode = (flags & PSI_PRINT_UNICODE) != 0;

  g_string_append (out, unicode ? "⟨" : "<");
  psi_items_print (out, message, flags);
  g_string_append (out, unicode ? "⟩" : ">");
}

static void
print_application (GString *out, const PsiTerm *term, PsiPrintFlags flags)
{
  if (psi_symbol_is_infix (term->symbol)) {
    psi_term_print (out, term->items[0], flags);
    g_string_append_printf (out, " %s ", psi_symbol_spelling (term->symbol, flags));
    psi_term_print (out, term->items[1], flags);
  } else if (psi_term_is (term, "@")) {
    psi_term_print (out, term->items[0], flags);
    g_string_append_c (out, '@');
    psi_term_print (out, term->items[1], flags);
    print_enclosed (out, "{}", term, 2, term->n, flags);
  } else if (psi_term_is (term, "not")) {
    g_string_append (out, "not ");
    psi_term_print (out, term->items[0], flags);
  } else {
    g_string_append (out, psi_symbol_spelling (term->symbol, flags));
    print_enclosed (out, "()", term, 0, term->n, flags);
  }
}

void
psi_term_print (GString *out, const PsiTerm *term, PsiPrintFlags flags)
{
  gboolean unicode = (flags & PSI_PRINT_UNICODE) != 0;

  switch (term->kind) {
  case PSI_TERM_NAME:
  case PSI_TERM_NUMERAL:
    g_string_append (out, term->text);
    break;
  case PSI_TERM_APPLY:
    print_application (out, term, flags);
    break;
  case PSI_TERM_LIST:
    psi_items_print (out, term, flags);
    break;
  case PSI_TERM_ASSERTION:
    g_string_append (out, unicode ? "⦇" : term->n > 0 ? "(| " : "(|");
    psi_items_print (out, term, flags);
    g_string_append (out, unicode ? "⦈" : " |)");
    break;
  }
}

static const PsiProc *
shown (const PsiProc *proc, PsiPrintFlags flags)
{
  while (proc->kind == PSI_PROC_CALL && proc->n > 0 && (flags & PSI_PRINT_UNFOLD) != 0)
    proc = proc->children[0];
  return proc;
}

/* Where the grammar takes the smallest process that follows. */
static void
print_operand (GString *out, const PsiProc *proc, PsiPrintFlags flags)
{
  proc = shown (proc, flags);

  gboolean wide = proc->kind == PSI_PROC_PAR || (proc->kind == PSI_PROC_CASE && proc->n > 1);
  g_string_append (out, wide ? "(" : "");
  psi_proc_print (out, proc, flags);
  g_string_append (out, wide ? ")" : "");
}

static void
print_prefix (GString *out, const PsiProc *prefix, PsiPrintFlags flags)
{
  if (prefix->kind == PSI_PROC_TAU) {
    g_string_append (out, psi_spelling ("tau", flags));
    return;
  }
  g_string_append (out, prefix->kind == PSI_PROC_OUTPUT ? "'" : "");
  psi_term_print (out, prefix->subject, flags);
  if (psi_proc_is_plain_input (prefix)) {
    print_enclosed (out, "()", prefix->binders, 0, prefix->binders->n, flags);
    return;
  }
  if (prefix->kind == PSI_PROC_INPUT) {
    g_string_append_printf (out, "(%s", psi_spelling ("\\", flags));
    psi_items_print (out, prefix->binders, flags);
    g_string_append_c (out, ')');
  }
  if (prefix->terms->n > 0)
    psi_message_print (out, prefix->terms, flags);
}

/* An input on the numeral 0 would read back as nil without its continuation. */
static gboolean
looks_like_nil (const PsiProc *prefix)
{
  return prefix->kind == PSI_PROC_INPUT && prefix->terms->n == 0 &&
         prefix->subject->kind == PSI_TERM_NUMERAL && g_str_equal (prefix->subject->text, "0");
}

static void
print_case (GString *out, const PsiProc *proc, PsiPrintFlags flags)
{
  gboolean sum = psi_proc_is_sum (proc);

  for (guint i = 0; i < proc->n; i++) {
    if (sum) {
      g_string_append (out, i > 0 ? " + " : "");
    } else {
      if (i > 0)
        g_string_append_printf (out, " %s ", psi_spelling ("[]", flags));
      else
        g_string_append (out, proc->n == 1 ? "[" : "case ");
      psi_items_print (out, proc->terms->items[i], flags);
      g_string_append (out, proc->n == 1 ? "]" : " : ");
    }
    print_operand (out, proc->children[i], flags);
  }
}

/* Prints a run of restrictions as one, and returns what they bind in. */
G_GNUC_NO_INLINE static const PsiProc *
print_restrictions (GString *out, const PsiProc *proc, PsiPrintFlags flags)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);

  g_string_append_printf (out, "(%s", psi_spelling ("new ", flags));
  while (proc->kind == PSI_PROC_NEW &&
         g_hash_table_add (listed, psi_unconst (proc->binders->items[0]))) {
    g_string_append (out, g_hash_table_size (listed) > 1 ? "," : "");
    g_string_append (out, proc->binders->items[0]->text);
    proc = shown (proc->children[0], flags);
  }
  g_string_append_c (out, ')');
  return proc;
}

static void
print_call (GString *out, const PsiProc *call, PsiPrintFlags flags)
{
  const PsiList *parameters = call->def->parameters;
  gboolean any_changed = FALSE;

  g_string_append (out, call->def->name);
  print_enclosed (out, "()", call->terms, 0, call->def->n_explicit, flags);
  for (guint i = call->def->n_explicit; i < call->terms->n; i++) {
    if (call->terms->items[i] == parameters->items[i])
      continue;
    g_string_append_printf (out, "%c%s:=", any_changed ? ',' : '[', parameters->items[i]->text);
    psi_term_print (out, call->terms->items[i], flags);
    any_changed = TRUE;
  }
  g_string_append (out, any_changed ? "]" : "");
}

void
psi_proc_print (GString *out, const PsiProc *proc, PsiPrintFlags flags)
{
  proc = shown (proc, flags);
  switch (proc->kind) {
  case PSI_PROC_NIL:
    g_string_append_c (out, '0');
    break;
  case PSI_PROC_ASSERT:
    psi_term_print (out, proc->terms, flags);
    break;
  case PSI_PROC_OUTPUT:
  case PSI_PROC_INPUT:
  case PSI_PROC_TAU:
    print_prefix (out, proc, flags);
    if (proc->children[0]->kind != PSI_PROC_NIL || looks_like_nil (proc)) {
      g_string_append_c (out, '.');
      print_operand (out, proc->children[0], flags);
    }
    break;
  case PSI_PROC_CASE:
    print_case (out, proc, flags);
    break;
  case PSI_PROC_PAR:
    if (shown (proc->children[0], flags)->kind == PSI_PROC_PAR)
      psi_proc_print (out, proc->children[0], flags);
    else
      print_operand (out, proc->children[0], flags);
    g_string_append (out, " | ");
    print_operand (out, proc->children[1], flags);
    break;
  case PSI_PROC_NEW:
    print_operand (out, print_restrictions (out, proc, flags), flags);
    break;
  case PSI_PROC_REP:
    g_string_append_c (out, '!');
    print_operand (out, proc->children[0], flags);
    break;
  case PSI_PROC_CALL:
    print_call (out, proc, flags);
    break;
  }
}

void
psi_def_print (GString *out, const PsiDef *def, PsiPrintFlags flags)
{
  g_string_append_printf (out, "def %s", def->name);
  print_enclosed (out, "()", def->parameters, 0, def->n_explicit, flags);
  g_string_append (out, " = ");
  psi_proc_print (out, def->body, flags);
}

char *
psi_term_to_string (const PsiTerm *term, PsiPrintFlags flags)
{
  GString *out = g_string_new (NULL);

  psi_term_print (out, term, flags);
  return g_string_free (out, FALSE);
}

char *
psi_proc_to_string (const PsiProc *proc, PsiPrintFlags flags)
{
  GString *out = g_string_new (NULL);

  psi_proc_print (out, proc, flags);
  return g_string_free (out, FALSE);
}
