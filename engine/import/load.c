#include "import/load.h"

PsiDialect
psi_dialect_detect (PsiSource *source)
{
  return PSI_DIALECT_PSI;
}

PsiModel *
psi_load (PsiStore *store, PsiSource *source, PsiDiagnostics *diagnostics)
{
  return psi_model_parse (store, source, diagnostics);
}
