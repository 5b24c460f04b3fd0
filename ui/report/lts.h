/* Transition systems as text, JSON and Aldebaran. They can be large, so these write to a stream. */
#pragma once

#include "explore/lts.h"

#include <stdio.h>

typedef struct {
  PsiLts *lts;
  PsiStop stop;     /* why exploration ended */
  gboolean listing; /* the states and edges too, not just their counts; the system must keep them */
  PsiPrintFlags flags;
} PsiLtsReport;

void psi_lts_write_text (FILE *out, const PsiLtsReport *report);
void psi_lts_write_json (FILE *out, const PsiLtsReport *report);

/* An Aldebaran file is its header, and then the moves of each state. */
typedef struct PsiAutWriter PsiAutWriter;

PsiAutWriter *psi_aut_writer_new (FILE *out, PsiLts *lts);
void psi_aut_writer_add (PsiAutWriter *writer, PsiStateId state, const PsiMove *moves,
                         guint n_moves);
void psi_aut_writer_free (PsiAutWriter *writer);
/* The whole file, for a system that keeps its edges. */
void psi_lts_write_aut (FILE *out, PsiLts *lts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiAutWriter, psi_aut_writer_free)
