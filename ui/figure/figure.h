/* Something to export. Immutable and reference counted, so it renders on any thread. To add a kind,
 * embed PsiFigure first in a struct and fill in a PsiFigureClass. */
#pragma once

#include "figure/scene.h"

#include <gio/gio.h>

typedef enum {
  PSI_FORMAT_PDF,
  PSI_FORMAT_SVG,
  PSI_FORMAT_PNG,
  PSI_FORMAT_TEX,  /* a complete document, unless a fragment is asked for */
  PSI_FORMAT_TIKZ, /* always a fragment */
  PSI_FORMAT_DOT,
  PSI_FORMAT_AUT,
  PSI_FORMAT_JSON,
  PSI_FORMAT_TEXT,
  PSI_N_FORMATS,
} PsiFormat;

/* Sets of formats. */
#define PSI_FORMAT_BIT(format) (1U << (format))
#define PSI_FORMATS_PICTURE                                                                        \
  (PSI_FORMAT_BIT (PSI_FORMAT_PDF) | PSI_FORMAT_BIT (PSI_FORMAT_SVG) |                             \
   PSI_FORMAT_BIT (PSI_FORMAT_PNG))
#define PSI_FORMATS_LATEX (PSI_FORMAT_BIT (PSI_FORMAT_TEX) | PSI_FORMAT_BIT (PSI_FORMAT_TIKZ))

/* As --format spells it. from_name takes extensions too. */
const char *psi_format_name (PsiFormat format);
gboolean psi_format_from_name (const char *name, PsiFormat *format);
const char *psi_format_extension (PsiFormat format);

typedef enum { PSI_PROOFS_MATHPARTIR, PSI_PROOFS_EBPROOF } PsiProofPackage;

#define PSI_COLUMN_WIDTH 343.0 /* just inside the 345 pt of LaTeX's article class */
#define PSI_LEAST_DPI 10
#define PSI_MOST_DPI 9600
#define PSI_LEAST_WIDTH 72.0
#define PSI_MOST_WIDTH 14400.0

typedef struct {
  PsiFormat format;
  PsiTheme theme;
  gboolean provenances;
  gboolean annotations; /* a derivation's side conditions and crossing, if its view has them */
  gboolean fragment;
  PsiProofPackage proofs;
  double width;         /* in points of 1/72 inch; 0 for no limit */
  double dpi;           /* PNG */
  gboolean transparent; /* PNG and SVG: no paper behind it */
  gboolean unicode;     /* text */
} PsiExportOptions;

/* PDF in colour, with provenances, a column wide; 300 dpi. */
PsiExportOptions psi_export_options_default (void);
/* The width that formulas may fill in a figure with these options; 0 for no limit. */
double psi_export_room (const PsiExportOptions *options);

#define PSI_FIGURE_ERROR (psi_figure_error_quark ())
GQuark psi_figure_error_quark (void);

typedef enum {
  PSI_FIGURE_ERROR_FORMAT,
  PSI_FIGURE_ERROR_TOO_LARGE,
  PSI_FIGURE_ERROR_FAILED,
} PsiFigureError;

typedef struct PsiFigure PsiFigure;

typedef struct {
  guint formats;
  gboolean has_provenances; /* so that the dialog offers only options that matter */
  gboolean has_proofs;
  gboolean has_annotations;
  /* A picture wider than the options' width is shrunk to it, but by no more than this factor. */
  double least_scale;
  /* For pictures and the preview. */
  PsiScene *(*draw) (PsiFigure *self, const PsiExportOptions *options, GCancellable *cancellable,
                     GError **error);
  /* Every other format. For LaTeX, only what stands in the running text, such as a tikzpicture:
   * psi_tex_finish() puts the rest around it. */
  gboolean (*write) (PsiFigure *self, const PsiExportOptions *options, GString *out,
                     GCancellable *cancellable, GError **error);
  void (*finalize) (PsiFigure *self);
} PsiFigureClass;

struct PsiFigure {
  const PsiFigureClass *klass;
  PsiStore *store; /* kept alive; may be NULL */
  char *title;     /* translated, for the dialog: "Derivation" */
  char *stem;      /* of a file name to suggest: "derivation" */
};

/* A zeroed struct of that size, with its PsiFigure filled in. */
gpointer psi_figure_alloc (const PsiFigureClass *klass, gsize size, PsiStore *store,
                           const char *title, const char *stem);
PsiFigure *psi_figure_ref (PsiFigure *figure);
void psi_figure_unref (PsiFigure *figure);
/* Replaces the title of a figure that is not yet shared, and returns the figure. */
PsiFigure *psi_figure_retitle (PsiFigure *figure, const char *title);

gboolean psi_figure_supports (const PsiFigure *figure, PsiFormat format);
/* The same figure and options give the same bytes. cancellable may be NULL. */
GBytes *psi_figure_render (PsiFigure *figure, const PsiExportOptions *options,
                           GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiFigure, psi_figure_unref)
