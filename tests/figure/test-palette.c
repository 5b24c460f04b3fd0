#include "figures.h"

#include <math.h>

typedef struct {
  double v[3];
} Triple;

typedef double Matrix[3][3];

static Triple
apply (const Matrix matrix, Triple in)
{
  Triple out = { 0 };

  for (guint i = 0; i < 9; i++)
    out.v[i / 3] += matrix[i / 3][i % 3] * in.v[i % 3];
  return out;
}

static Triple
linear (PsiInk ink, PsiTheme theme)
{
  Triple out;

  for (guint i = 0; i < 3; i++) {
    double value = (psi_ink_rgb (ink, theme) >> (16 - 8 * i) & 255) / 255.0;

    out.v[i] = value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
  }
  return out;
}

/* CIE XYZ, relative to white. */
static const Matrix to_xyz = { { 0.4339, 0.3762, 0.1899 },
                               { 0.2126, 0.7152, 0.0722 },
                               { 0.0177, 0.1095, 0.8728 } };

static double
contrast (PsiInk first, PsiInk second, PsiTheme theme)
{
  double a = apply (to_xyz, linear (first, theme)).v[1] + 0.05;
  double b = apply (to_xyz, linear (second, theme)).v[1] + 0.05;

  return fmax (a, b) / fmin (a, b);
}

static Triple
lab (Triple colour)
{
  Triple f = apply (to_xyz, colour);

  for (guint i = 0; i < 3; i++)
    f.v[i] = f.v[i] > 0.008856 ? cbrt (f.v[i]) : 7.787 * f.v[i] + 16 / 116.0;
  return (Triple){ { 116 * f.v[1] - 16, 500 * (f.v[0] - f.v[1]), 200 * (f.v[1] - f.v[2]) } };
}

/* WCAG's level AA for text. */
static void
test_contrast (void)
{
  for (PsiTheme theme = PSI_THEME_LIGHT; theme <= PSI_THEME_PLAIN; theme++) {
    for (PsiInk ink = PSI_INK_TEXT; ink < PSI_N_INKS; ink++) {
      if (ink == PSI_INK_GRID)
        continue;
      if (psi_ink_wash (ink) == ink) {
        g_assert_cmpfloat (contrast (PSI_INK_TEXT, ink, theme), >=, 7);
      } else {
        g_assert_cmpfloat (contrast (ink, PSI_INK_PAPER, theme), >=, 4.5);
        g_assert_cmpfloat (contrast (ink, psi_ink_wash (ink), theme), >=, 4.5);
      }
    }
  }
}

static void
test_colour_blindness (void)
{
  /* Full sight, then protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes). */
  static const Matrix sights[] = {
    { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
    { { 0.152, 1.053, -0.205 }, { 0.115, 0.786, 0.099 }, { -0.004, -0.048, 1.052 } },
    { { 0.367, 0.861, -0.228 }, { 0.280, 0.673, 0.047 }, { -0.012, 0.043, 0.969 } },
    { { 1.256, -0.077, -0.179 }, { -0.078, 0.931, 0.148 }, { 0.005, 0.691, 0.304 } },
  };

  for (PsiTheme theme = PSI_THEME_LIGHT; theme <= PSI_THEME_DARK; theme++) {
    for (guint sight = 0; sight < G_N_ELEMENTS (sights); sight++) {
      for (guint pair = 0; pair < PSI_N_SERIES * PSI_N_SERIES; pair++) {
        guint i = pair / PSI_N_SERIES, k = pair % PSI_N_SERIES;
        Triple a = lab (apply (sights[sight], linear (psi_ink_series (i), theme)));
        Triple b = lab (apply (sights[sight], linear (psi_ink_series (k), theme)));
        double distance = hypot (hypot (a.v[0] - b.v[0], a.v[1] - b.v[1]), a.v[2] - b.v[2]);

        if (i < k && distance < (sight == 0 ? 25 : 14))
          g_test_fail_printf ("theme %d, sight %u: colours %u and %u are %.0f apart", theme, sight,
                              i, k, distance);
      }
    }
  }
}

static void
test_grey_is_grey (void)
{
  for (PsiInk ink = 0; ink < PSI_N_INKS; ink++) {
    guint32 plain = psi_ink_rgb (ink, PSI_THEME_PLAIN);

    g_assert_cmphex (psi_ink_rgb (ink, PSI_THEME_GREY) % 0x010101, ==, 0);
    g_assert_true (plain == 0 || plain == 0xffffff);
  }
}

static void
test_binders_keep_their_colours (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  const PsiName *a = test_term (model, "a"), *b = test_term (model, "b"),
                *c = test_term (model, "c");
  g_autoptr (PsiPalette) before =
      psi_palette_new (psi_list (model->store, (const PsiTerm *[]){ a, b }, 2), NULL);
  g_autoptr (PsiPalette) after =
      psi_palette_new (psi_list (model->store, (const PsiTerm *[]){ c, b }, 2), before);

  g_assert_cmpint (psi_palette_ink (after, b), ==, psi_palette_ink (before, b));
  g_assert_cmpint (psi_palette_ink (after, a), ==, PSI_INK_NONE);
  /* A newcomer does not look like the binder that just left. */
  g_assert_cmpint (psi_palette_ink (after, c), !=, psi_palette_ink (before, a));
  g_assert_cmpint (psi_palette_ink (after, c), !=, psi_palette_ink (before, b));
}

static void
test_inner_binders (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autoptr (PsiPalette) alone = psi_palette_for_derivation (derived.derivation, NULL);
  guint64 inks = 0;

  for (const char *letter = "xyabz"; *letter != '\0'; letter++) {
    const PsiName *name = test_term (derived.model, (char[]){ *letter, '\0' });
    PsiInk ink = psi_palette_ink (derived.view.palette, name);

    g_assert_cmpint (ink, >=, PSI_INK_SERIES);
    g_assert_cmpint (psi_palette_ink (alone, name), ==, ink);
    g_assert_cmpuint (inks >> ink & 1, ==, 0);
    inks |= (guint64) 1 << ink;
    g_assert_cmpint (psi_palette_is_frame_binder (alone, name), ==, *letter != 'z');
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/palette/contrast", test_contrast);
  g_test_add_func ("/palette/colour-blindness", test_colour_blindness);
  g_test_add_func ("/palette/grey-is-grey", test_grey_is_grey);
  g_test_add_func ("/palette/binders-keep-their-colours", test_binders_keep_their_colours);
  g_test_add_func ("/palette/inner-binders", test_inner_binders);
  return g_test_run ();
}
