/* What the tests of figures share: derivations to draw, and other programs to read figures back. */
#pragma once

#include "figure/derivation-figure.h"
#include "support/fixture.h"

#define TEST_FIRST_TAU (-1)

typedef struct {
  PsiModel *model;
  PsiStep *step;
  PsiDerivation *derivation;
  PsiDerivationView view; /* the window's, with the derivation's palette */
} TestDerived;

/* Takes the model. index counts the process's transitions from 0. */
TestDerived test_derive (PsiModel *model, const char *process, PsiSemantics semantics, int index);
/* The first τ of Main. */
TestDerived test_derive_tau (PsiModel *model);
void test_derived_clear (TestDerived *derived);
PsiFigure *test_derived_figure (const TestDerived *derived);

/* n components in parallel, each with a private name that it puts on the ether. Only the one at
 * sender and the one at receiver, counted from 1, have a prefix. */
PsiModel *test_wide_model (guint n, guint sender, guint receiver);
/* Its names have underscores, primes, digits, accents and other scripts. */
PsiModel *test_awkward_model (void);

GBytes *test_render (PsiFigure *figure, const PsiExportOptions *options);
char *test_render_text (PsiFigure *figure, const PsiExportOptions *options);
PsiExportOptions test_options (PsiFormat format);

/* FALSE, with the test skipped, if the program is not installed. */
gboolean test_require_tool (const char *program);
/* Writes a file in this test's own directory, which G_TEST_OPTION_ISOLATE_DIRS provides. */
void test_write (const char *name, gconstpointer data, gssize length);
void test_export (const char *name, PsiFigure *figure, const PsiExportOptions *options);
/* Runs a command there, which must succeed, and returns its output. */
char *test_tool (const char *command);

#define test_assert_holds(text, part)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr (text, part) == NULL)                                                               \
      g_error ("%s: no “%s” in:\n%s", G_STRLOC, part, text);                                       \
  }                                                                                                \
  G_STMT_END

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TestDerived, test_derived_clear)
