#include "equiv/summary.h"

#include "base/i18n.h"

static const struct {
  const char *title;
  const char *related;
  const char *unrelated;
} words[PSI_N_RELATIONS] = {
  [PSI_RELATION_STRONG] = { N_ ("Strong bisimilarity"), N_ ("strongly bisimilar"),
                            N_ ("not strongly bisimilar") },
  [PSI_RELATION_CONGRUENCE] = { N_ ("Strong congruence"), N_ ("strongly congruent"),
                                N_ ("not strongly congruent") },
  [PSI_RELATION_WEAK] = { N_ ("Weak bisimilarity"), N_ ("weakly bisimilar"),
                          N_ ("not weakly bisimilar") },
  [PSI_RELATION_WEAK_TAU] = { N_ ("Weak τ-bisimilarity"), N_ ("weakly τ-bisimilar"),
                              N_ ("not weakly τ-bisimilar") },
  [PSI_RELATION_WEAK_CONGRUENCE] = { N_ ("Weak congruence"), N_ ("weakly congruent"),
                                     N_ ("not weakly congruent") },
  [PSI_RELATION_BARBED] = { N_ ("Barbed bisimilarity"), N_ ("barbed bisimilar"),
                            N_ ("not barbed bisimilar") },
  [PSI_RELATION_STATIC] = { N_ ("Static equivalence"), N_ ("statically equivalent"),
                            N_ ("not statically equivalent") },
  [PSI_RELATION_STRUCTURAL] = { N_ ("Structural congruence"), N_ ("structurally congruent"),
                                N_ ("not structurally congruent") },
};

const char *
psi_relation_title (PsiRelation relation)
{
  return _ (words[relation].title);
}

const char *
psi_comparison_headline (const PsiComparison *comparison)
{
  PsiRelation relation = comparison->options.relation;

  if (comparison->verdict == PSI_VERDICT_UNKNOWN)
    return _ ("no answer");
  if (comparison->verdict == PSI_VERDICT_DIFFERENT)
    return _ (words[relation].unrelated);
  return comparison->exact ? _ (words[relation].related)
                           : _ ("no difference within the ranges searched");
}

static char *
why_unknown (const PsiComparison *comparison)
{
  if (comparison->stop != PSI_STOP_NONE)
    return g_strdup_printf (_ ("The search did not finish: %s."),
                            psi_stop_describe (comparison->stop));
  if (comparison->options.relation == PSI_RELATION_STRUCTURAL)
    return g_strdup (
        _ ("Their normal forms differ, but with replication or recursion that does not "
           "prove that the laws cannot relate them."));
  return g_strdup (_ ("No static context was found that tells them apart, and strong bisimilarity "
                      "does not show that there is none."));
}

static void
describe_extensions (GString *out, const PsiBounds *bounds)
{
  if (bounds->facts == G_MAXUINT)
    g_string_append (out,
                     _ ("The environment was extended by every set of the facts that may matter."));
  else
    g_string_append_printf (
        out,
        g_dngettext (GETTEXT_PACKAGE,
                     "The environment was extended by %u fact at a time, and by what guards need.",
                     "The environment was extended by up to %u facts at a time, and by what guards "
                     "need.",
                     bounds->facts),
        bounds->facts);
  g_string_append_c (out, ' ');
  g_string_append_printf (
      out,
      g_dngettext (GETTEXT_PACKAGE, "Those facts were over the names in play and %u new name.",
                   "Those facts were over the names in play and %u new names.", bounds->names),
      bounds->names);
}

char *
psi_comparison_caveat (const PsiComparison *comparison)
{
  const PsiBounds *bounds = &comparison->bounds;
  GString *out;

  if (comparison->verdict == PSI_VERDICT_UNKNOWN)
    return why_unknown (comparison);
  if (comparison->exact)
    return NULL;
  out = g_string_new (_ ("The search finished, but it is not a proof."));
  if (bounds->kinds & PSI_BOUND_EXTENSIONS) {
    g_string_append_c (out, ' ');
    describe_extensions (out, bounds);
  }
  if (bounds->kinds & PSI_BOUND_TERMS) {
    g_string_append_c (out, ' ');
    g_string_append_printf (out,
                            _ ("Terms ranged over names, constants and the terms at hand, with "
                               "constructors up to depth %u."),
                            bounds->depth);
  }
  return g_string_free (out, FALSE);
}
