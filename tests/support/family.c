#include "support/family.h"

static void
write_toggles (GString *out, guint n)
{
  g_string_append (out, "def T(a,b) = 'a.'b.T(a,b)\ndef Main = ");
  for (guint i = 0; i < n; i++)
    g_string_append_printf (out, "%sT(a%u,b%u)", i > 0 ? " | " : "", i, i);
}

static void
write_buffers (GString *out, const char *cell, guint n)
{
  g_string_append_printf (out, "def B(i,o) = %s.B(i,o)\ndef Main = ", cell);
  for (guint i = 1; i < n; i++)
    g_string_append_printf (out, "(new c%u)", i);
  g_string_append (out, "(B(put,");
  for (guint i = 1; i < n; i++)
    g_string_append_printf (out, "c%u) | B(c%u,", i, i);
  g_string_append (out, "get))");
}

static void
write_clients (GString *out, guint n)
{
  g_string_append (out, "def C = (new k)('ask.'k | k.'done.C)\ndef Main = C");
  for (guint i = 1; i < n; i++)
    g_string_append (out, " | C");
}

static void
write_flood (GString *out, guint n)
{
  g_string_append (out,
                   "calculus radio {\n"
                   "  assertion link/2. toggle asleep/1. condition link/2, asleep/1.\n"
                   "  X -> Y :- link(X,Y), not asleep(Y).\n"
                   "}\n"
                   "def Tx(n) = 'n.Tx(n)\n"
                   "def Rx(n) = n.Tx(n) + tau.((| asleep(n) |) | tau.((| asleep(n) |) | Rx(n)))\n"
                   "def Main = (|");
  for (guint i = 0; i < 2 * n; i++)
    g_string_append_printf (out, "%s link(n%u,n%u)", i > 0 ? "," : "", i / 2,
                            (i / 2 + 1 + i % 2) % n);
  g_string_append (out, " |) | Tx(n0)");
  for (guint i = 1; i < n; i++)
    g_string_append_printf (out, " | Rx(n%u)", i);
}

char *
test_family (const char *family, guint n)
{
  GString *out = g_string_new (NULL);

  if (g_str_equal (family, "toggles"))
    write_toggles (out, n);
  else if (g_str_equal (family, "chain"))
    write_buffers (out, "i.'o", n);
  else if (g_str_equal (family, "pipe"))
    write_buffers (out, "i(x).'o<x>", n);
  else if (g_str_equal (family, "clients"))
    write_clients (out, n);
  else if (g_str_equal (family, "flood"))
    write_flood (out, n);
  else
    g_error ("there is no family %s", family);
  return g_string_free (g_string_append_c (out, '\n'), FALSE);
}
