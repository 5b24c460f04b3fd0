/* The export options that the user chose last, kept between runs. */
#pragma once

#include "figure/figure.h"

PsiExportOptions psi_export_choices_load (void);
void psi_export_choices_store (const PsiExportOptions *options);
