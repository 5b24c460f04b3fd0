/* A second implementation of the labelled rule sets, written to be held against the paper: one
 * recursive case a rule, every side condition tested, nothing shared with engine/semantics but the
 * types of its results. It is slow, and only for checking the engine. */
#pragma once

#include "semantics/derivation.h"

typedef struct {
  PsiLabel label;
  PsiProvenance provenance;
  const PsiProc *target;
} Move;

/* The moves (Move) of proc whose labels are in the ranges of depth 0, one for each derivation. */
GArray *literal_moves (const PsiContext *context, const PsiProc *proc);
/* Whether the rules of the context derive this judgement, in the judgement's own environment. */
gboolean literal_derives (const PsiContext *context, const PsiJudgement *judgement);

/* Equal up to the names of all binders: in the label, the provenance and the target. */
gboolean move_equal (PsiStore *store, const Move *first, const Move *second);
char *move_to_string (const Move *move);
