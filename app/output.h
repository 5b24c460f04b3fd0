/* Where a command's result goes: standard output, or a file that is replaced only when the new one
 * is whole. */
#pragma once

#include <glib.h>
#include <stdio.h>

typedef struct {
  FILE *file;
  const char *name; /* as the user gave it; NULL for standard output */
  char *path;       /* the file to replace, links followed */
  char *draft;      /* where it is being written; NULL when writing in place */
} PsiOutput;

/* name may be NULL or "-". Each of these tells the user why it fails. */
gboolean psi_output_open (PsiOutput *output, const char *name);
gboolean psi_output_finish (PsiOutput *output);
/* A nameless file for scratch data, on the disk that the output will be on. */
FILE *psi_output_scratch (const PsiOutput *output);
/* Reports errno as a failure to write it. Returns FALSE. */
gboolean psi_output_fail (const PsiOutput *output);
/* Abandons an unfinished output. */
void psi_output_clear (PsiOutput *output);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiOutput, psi_output_clear)
