/* Comparisons and games told in sentences. A voice puts the words and the mathematics between them
 * on its own medium: plain text, a figure or a label. */
#pragma once

#include "equiv/compare.h"
#include "equiv/modal.h"

/* Embed it first in a struct. */
typedef struct PsiVoice PsiVoice;
struct PsiVoice {
  void (*text) (PsiVoice *self, const char *text);
  void (*term) (PsiVoice *self, const PsiTerm *term); /* a condition, a list or an assertion */
  void (*label) (PsiVoice *self, const PsiLabel *label);
  void (*arrow) (PsiVoice *self, const PsiLabel *label);
  void (*process) (PsiVoice *self, const PsiProc *proc);
  void (*formula) (PsiVoice *self, const PsiModal *formula);
  /* Starts a line at a level of indentation; with apart, a paragraph. One that stays empty is
   * dropped. */
  void (*line) (PsiVoice *self, guint indent, gboolean apart);
};

/* "Left" or "Right", translated. */
const char *psi_side_name (guint side);

/* Each of these stays on one line. */
void psi_narrate_position (PsiVoice *voice, const PsiPosition *position);
void psi_narrate_attack (PsiVoice *voice, PsiGameKind game, const PsiAttack *attack);
void psi_narrate_reply (PsiVoice *voice, const PsiAttack *attack, const PsiReply *reply);
/* Why the defender has no reply, or no others, and which clause that breaks. FALSE if there is
 * nothing to say. */
gboolean psi_narrate_defeat (PsiVoice *voice, PsiGameKind game, const PsiRound *round);
void psi_narrate_related (PsiVoice *voice, const PsiRelated *related);
/* The substitution, the observer or the normal forms that the verdict rests on. */
gboolean psi_narrate_setting (PsiVoice *voice, const PsiComparison *comparison);

/* The verdict and its evidence, with at most max_items rounds or pairs; 0 for all. */
void psi_narrate_comparison (PsiVoice *voice, const PsiComparison *comparison, guint max_items);

/* The verdict, with a capital. */
char *psi_comparison_title (const PsiComparison *comparison);
/* How long the strategy is, or how large the relation. NULL if there is neither to list. */
char *psi_comparison_extent (const PsiComparison *comparison);
/* Whether its game is on the processes themselves, under no substitution and beside no observer. */
gboolean psi_comparison_starts_as_given (const PsiComparison *comparison);
/* What its formula is true and false of. */
const char *psi_formula_caption (const PsiComparison *comparison);
/* "True of Left." stop says why it is unknown, if it is. */
char *psi_formula_finding (guint side, PsiTruth holds, PsiStop stop);

/* A stable word for JSON: the clause of the definition that an attack invokes. */
const char *psi_attack_clause_key (PsiGameKind game, const PsiAttack *attack);
