#include "syntax/builtin.h"

const PsiBuiltin *
psi_builtins (void)
{
  static const PsiBuiltin builtins[] = {
#include "engine/syntax/builtin-texts.h"
    { NULL, NULL },
  };

  return builtins;
}

const char *
psi_builtin_text (const char *name)
{
  const PsiBuiltin *builtin = psi_builtins ();

  while (builtin->name != NULL && !g_str_equal (builtin->name, name))
    builtin++;
  return builtin->text;
}
