/* Deciding the paper's equivalences. docs/verdicts.md gives the argument behind each verdict. */
#pragma once

#include "equiv/game.h"
#include "semantics/context.h"

typedef enum { PSI_VERDICT_DIFFERENT, PSI_VERDICT_EQUIVALENT, PSI_VERDICT_UNKNOWN } PsiVerdict;

/* "different", "equivalent" or "unknown": stable, for JSON. */
const char *psi_verdict_name (PsiVerdict verdict);

/* Zeroed, it asks for the verdict alone on strong bisimilarity, within the default ranges. */
typedef struct {
  PsiRelation relation;
  guint facts; /* the size of extensions to try at least */
  guint names; /* the new names that an extension may hold; 0 for one */
  /* Uses no algebraic law: processes stay as the rules build them, so that the laws can be tested.
   * Rule sets other than Table 1 are always compared so. */
  gboolean literal;
  gboolean evidence;
  guint max_pairs; /* of the relation to list as evidence; 0 for all */
  gsize max_bytes; /* 0 for a gigabyte */
} PsiCompareOptions;

/* What stood for infinitely many choices of the attacker. */
typedef enum {
  PSI_BOUND_TERMS = 1 << 0,      /* in labels, conditions or substitutions */
  PSI_BOUND_EXTENSIONS = 1 << 1, /* of the environment */
} PsiBoundKinds;

typedef struct {
  PsiBoundKinds kinds;
  guint depth;
  guint facts; /* every extension of this size was tried; G_MAXUINT for any size */
  guint names;
} PsiBounds;

typedef enum {
  PSI_RELATED_BY_PLAY,      /* every attack has a reply that leads into the relation */
  PSI_RELATED_BY_LAWS,      /* the two are structurally congruent */
  PSI_RELATED_BY_EXTENSION, /* the relation holds them in a smaller environment */
} PsiRelatedBy;

typedef struct {
  PsiPosition position;
  PsiRelatedBy reason;
} PsiRelated;

/* Immutable and reference counted; it keeps its store and calculus alive. */
typedef struct {
  PsiContext context;
  PsiCompareOptions options;
  const PsiProc *sides[2];

  PsiVerdict verdict;
  gboolean exact;
  PsiStop stop; /* why it is unknown; PSI_STOP_NONE if no budget would help */
  PsiBounds bounds;
  guint64 n_positions;

  /* The game that decided it, and where that starts: after the substitution or in the observer. */
  PsiGameKind game;
  PsiPosition start;
  const PsiList *replaced; /* names, if a substitution tells them apart; else NULL */
  const PsiList *replacements;
  const PsiProc *observer; /* R, if the static context [·] | R tells them apart; else NULL */

  /* Evidence, if it was asked for. */
  guint n_related;
  GArray *related;   /* PsiRelated, up to renaming of new names; or NULL */
  GArray *strategy;  /* PsiRound, the first round first; or NULL */
  gboolean shortest; /* no strategy within the ranges needs fewer rounds */
  const PsiTerm
      *formula; /* equiv/modal.h: found true of start's left, false of its right; or NULL */
  /* Beside the observer: an output that one side can come to show, where the other then cannot. Its
   * objects are NULL if only reductions differ. */
  PsiLabel barb;
  const PsiProc *normal_forms[2]; /* for structural congruence; or NULL */
} PsiComparison;

/* Never NULL. Evidence is worked out after the verdict, on an allowance of its own. */
PsiComparison *psi_compare (const PsiContext *context, const PsiProc *left, const PsiProc *right,
                            const PsiCompareOptions *options, PsiBudget *budget);
/* The verdict alone, within the default ranges. */
PsiVerdict psi_compare_verdict (const PsiContext *context, PsiRelation relation,
                                const PsiProc *left, const PsiProc *right, PsiBudget *budget);

PsiComparison *psi_comparison_ref (PsiComparison *comparison);
void psi_comparison_unref (PsiComparison *comparison);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiComparison, psi_comparison_unref)
