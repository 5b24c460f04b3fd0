#include "syntax/signature.h"

typedef struct {
  guint arity;
  guint index;
} Place;

static GHashTable *
indices_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_array_unref);
}

static int
find (GHashTable *indices, const char *text, int arity)
{
  const GArray *places = g_hash_table_lookup (indices, text);

  for (guint i = 0; places != NULL && i < places->len; i++)
    if (arity < 0 || g_array_index (places, Place, i).arity == (guint) arity)
      return (int) g_array_index (places, Place, i).index;
  return -1;
}

/* The index of symbol in entries, which grows by one if it has none. */
static guint
place_of (GHashTable *indices, GArray *entries, const PsiSymbol *symbol)
{
  int index = find (indices, symbol->text, (int) symbol->arity);
  GArray *places = g_hash_table_lookup (indices, symbol->text);
  Place place = { symbol->arity, entries->len };

  if (index >= 0)
    return (guint) index;
  if (places == NULL) {
    places = g_array_new (FALSE, FALSE, sizeof (Place));
    g_hash_table_insert (indices, psi_unconst (symbol->text), places);
  }
  g_array_append_val (places, place);
  g_array_set_size (entries, entries->len + 1);
  return place.index;
}

void
psi_signature_set_function (PsiSignature *signature, PsiFunction function)
{
  guint index = place_of (signature->function_indices, signature->functions, function.symbol);

  g_array_index (signature->functions, PsiFunction, index) = function;
}

void
psi_signature_set_predicate (PsiSignature *signature, PsiPredicate predicate)
{
  guint index = place_of (signature->predicate_indices, signature->predicates, predicate.symbol);

  g_array_index (signature->predicates, PsiPredicate, index) = predicate;
}

PsiSignature *
psi_signature_new (PsiStore *store, const char *name)
{
  PsiSignature *signature = g_new0 (PsiSignature, 1);
  PsiPredicate link = { psi_symbol (store, PSI_SYMBOL_PREDICATE, "->", 2), .testable = TRUE };

  signature->name = g_strdup (name);
  signature->functions = g_array_new (FALSE, TRUE, sizeof (PsiFunction));
  signature->predicates = g_array_new (FALSE, TRUE, sizeof (PsiPredicate));
  signature->function_indices = indices_new ();
  signature->predicate_indices = indices_new ();
  psi_signature_set_predicate (signature, link);
  return signature;
}

void
psi_signature_extend (PsiSignature *signature, const GArray *functions, const GArray *predicates)
{
  for (guint i = 0; i < functions->len; i++)
    psi_signature_set_function (signature, g_array_index (functions, PsiFunction, i));
  for (guint i = 0; i < predicates->len; i++)
    psi_signature_set_predicate (signature, g_array_index (predicates, PsiPredicate, i));
}

void
psi_signature_free (PsiSignature *signature)
{
  g_free (signature->name);
  g_array_unref (signature->functions);
  g_array_unref (signature->predicates);
  g_hash_table_unref (signature->function_indices);
  g_hash_table_unref (signature->predicate_indices);
  g_free (signature);
}

const PsiFunction *
psi_signature_function (const PsiSignature *signature, const char *text, int arity)
{
  int index = find (signature->function_indices, text, arity);

  return index >= 0 ? &g_array_index (signature->functions, PsiFunction, index) : NULL;
}

const PsiPredicate *
psi_signature_predicate (const PsiSignature *signature, const char *text, int arity)
{
  int index = find (signature->predicate_indices, text, arity);

  return index >= 0 ? &g_array_index (signature->predicates, PsiPredicate, index) : NULL;
}
