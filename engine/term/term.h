/* Names, terms, conditions, facts, and lists and sets of them: one hash-consed type, so that equal
 * means the same pointer and one substitution serves them all. */
#pragma once

#include "base/hash.h"
#include "term/store.h"

typedef enum {
  PSI_SYMBOL_FUNCTION,
  PSI_SYMBOL_PREDICATE, /* as a fact, it composes by union */
  PSI_SYMBOL_TOGGLE,    /* a predicate whose facts compose by parity */
} PsiSymbolKind;

/* Symbols with a fixed meaning, in ASCII:
 *   predicates  true/0   ->/2   not/1 (around an atom)   and the infix =/2  !=/2  </2  ~/2
 *   function    @/2 for M@x; further arguments are the tag's conditions: M@x{c1,c2} */
typedef struct {
  PsiSymbolKind kind;
  guint arity;
  const char *text;
  guint64 hash;
} PsiSymbol;

typedef enum {
  PSI_TERM_NAME,
  PSI_TERM_NUMERAL,
  PSI_TERM_APPLY, /* a function or predicate, and its arguments */
  PSI_TERM_LIST,
  PSI_TERM_ASSERTION, /* distinct facts, in the order they were written or composed */
} PsiTermKind;

typedef struct PsiTerm PsiTerm;
typedef PsiTerm PsiName;
typedef PsiTerm PsiCondition;
typedef PsiTerm PsiList;
typedef PsiTerm PsiAssertion;

/* Free names, by rising id. Only small sets are kept: a NULL set means "walk the term". */
typedef struct {
  guint n;
  const PsiName *items[];
} PsiNameSet;

struct PsiTerm {
  PsiTermKind kind;
  guint id;         /* dense, in order of creation: never let it decide an order that users see */
  guint64 hash;     /* of the content alone, so the same in every store */
  guint size;       /* written out; saturates */
  guint depth;      /* 0 without items */
  guint serial;     /* n for the new name _n, else 0 */
  guint n;          /* of items */
  const char *text; /* a name's or numeral's spelling, or the symbol's */
  const PsiSymbol *symbol;    /* APPLY */
  const PsiAssertion *sorted; /* ASSERTION: the same pointer for equal sets of facts */
  const PsiNameSet *names;
  const PsiTerm *items[];
};

const PsiSymbol *psi_symbol (PsiStore *store, PsiSymbolKind kind, const char *text, guint arity);
gboolean psi_symbol_is_infix (const PsiSymbol *symbol);

/* Names are their spellings, which must be NFC. Rule variables are names too. */
const PsiName *psi_name (PsiStore *store, const char *spelling);
/* The new name _serial, from 1. */
const PsiName *psi_name_new (PsiStore *store, guint serial);
/* A short stem and a number. The engine's own stems start with "%", which no user can type. */
const PsiName *psi_name_numbered (PsiStore *store, const char *stem, guint number);
const PsiTerm *psi_numeral (PsiStore *store, const char *digits);
const PsiTerm *psi_apply (PsiStore *store, const PsiSymbol *symbol,
                          const PsiTerm *const *arguments);

const PsiList *psi_list (PsiStore *store, const PsiTerm *const *items, guint n);
const PsiList *psi_list_empty (PsiStore *store);
const PsiList *psi_list_of (PsiStore *store, const PsiTerm *only);
const PsiList *psi_list_from_array (PsiStore *store, const GPtrArray *items);
const PsiList *psi_list_concat (PsiStore *store, const PsiList *first, const PsiList *second);
/* Without repeats, in the order of psi_term_compare(). Takes NULL for an empty list. */
const PsiList *psi_list_union (PsiStore *store, const PsiList *first, const PsiList *second);
/* The keys of a table, in the order of psi_term_compare(). */
const PsiList *psi_list_from_set (PsiStore *store, GHashTable *set);
/* Adds the items of list, which may be NULL. */
void psi_terms_append (GPtrArray *terms, const PsiTerm *list);
/* The position among any term's items, or -1. */
int psi_list_index (const PsiList *list, const PsiTerm *item);

const PsiCondition *psi_condition_true (PsiStore *store);
const PsiCondition *psi_condition_link (PsiStore *store, const PsiTerm *from, const PsiTerm *to);
const PsiCondition *psi_condition_not (PsiStore *store, const PsiCondition *atom);
/* Whether term applies the symbol spelled text: psi_term_is (condition, "->"). */
gboolean psi_term_is (const PsiTerm *term, const char *text);

/* The composition of the facts: repeats merge, or cancel in pairs if they are toggles. */
const PsiAssertion *psi_assertion (PsiStore *store, const PsiTerm *const *facts, guint n);
const PsiAssertion *psi_assertion_unit (PsiStore *store);
const PsiAssertion *psi_assertion_compose (PsiStore *store, const PsiAssertion *first,
                                           const PsiAssertion *second);

/* A term of the same kind and symbol with other items. */
const PsiTerm *psi_term_rebuild (PsiStore *store, const PsiTerm *term, const PsiTerm *const *items);

/* The order users see: numerals by value, names by code point with digit runs by value, new names
 * by serial, then applications. It depends on neither the store nor the locale. */
int psi_term_compare (const PsiTerm *first, const PsiTerm *second);
/* Sorts by psi_term_compare() and drops repeats. */
void psi_terms_sort_unique (GPtrArray *terms);

gboolean psi_term_has_name (const PsiTerm *term, const PsiName *name);
/* Distinct, in order of first occurrence. */
const PsiList *psi_term_names (PsiStore *store, const PsiTerm *term);
/* Adds to a set of pointers every name, numeral and function application inside term. */
void psi_term_collect_subterms (const PsiTerm *term, GHashTable *set);
/* Past the limits of base/limits.h. */
gboolean psi_term_oversized (const PsiTerm *term);
