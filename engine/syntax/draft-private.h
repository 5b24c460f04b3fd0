#pragma once

#include "syntax/draft.h"

/* What a process comes to outside its prefixes, with calls unfolded. */
typedef struct {
  guint operators;
  guint depth;
  gboolean asserts;
} PsiExtent;

typedef struct {
  PsiDef *def;         /* its parameters are the explicit ones until the implicit are found */
  const PsiProc *body; /* as drafted */
  gboolean any_arity;
  guint index;
  PsiExtent extent;
} PsiEntry;

struct PsiDraft {
  PsiStore *store;
  PsiReport *report;
  GPtrArray *entries;    /* PsiEntry, in the file's order */
  GHashTable *by_name;   /* the same */
  GHashTable *stand_ins; /* the PsiDef of drafted calls, by name */
  GArray *claims;
  gboolean has_gaps; /* some body could not be read */
  gboolean within;
  gint64 arguments_left; /* implicit ones that calls may still be given */
};

typedef struct {
  PsiModel model;
  PsiSignature *signature;
  GPtrArray *entries;
  GHashTable *by_name;
} PsiModelPrivate;

/* The terms of a drafted call are three lists. */
enum { PSI_CALL_ARGUMENTS, PSI_CALL_NAMES, PSI_CALL_VALUES };

/* NULL if it is not defined. */
static inline PsiEntry *
psi_draft_callee (const PsiDraft *draft, const PsiProc *call)
{
  return g_hash_table_lookup (draft->by_name, call->def->name);
}

/* Appends the implicit parameters to each definition's. FALSE, with an error, past the limit. */
gboolean psi_draft_find_implicit (PsiDraft *draft);
void psi_draft_report_too_many_implicit (PsiDraft *draft, PsiSpan span);
/* Reports cycles of unguarded calls, sets each entry's extent, and checks each body. */
void psi_draft_check_definitions (PsiDraft *draft);
/* Reports unguarded assertions in a case or replication, and unfoldings past the limits. */
void psi_draft_check_process (PsiDraft *draft, const PsiProc *proc, PsiSpan place);
/* Warns of what is legal but seldom meant. */
void psi_model_lint (const PsiModel *model, PsiReport *report);
