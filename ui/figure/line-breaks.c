/* Chooses line breaks: few lines, broken at the loosest operators. */
#include "figure/typeset-private.h"

#define LINE_COST 20.0
#define SLACK_COST 9.0      /* of a line that is all but empty */
#define OVERFLOW_COST 100.0 /* a point */

typedef struct {
  double cost;
  guint from; /* the break before, plus one; 0 for the start */
} Choice;

static const PsiBreakPoint *
point_at (const GArray *points, guint index)
{
  return &g_array_index (points, PsiBreakPoint, index);
}

/* A formula that must be broken anyway reads best with its arrow or relation starting a line. */
static double
break_cost (const PsiFormulaAtom *atom)
{
  return atom->cost == 1 ? 0.2 * LINE_COST : LINE_COST + 3.0 * atom->cost;
}

/* The points first…last are those of one unbroken line. */
static void
break_line (PsiFormula *formula, const GArray *points, guint first, guint last, double width,
            double indent)
{
  g_autofree Choice *best = g_new0 (Choice, last - first + 2);

  for (guint end = 1; end <= last - first + 1; end++) {
    const PsiBreakPoint *point = point_at (points, first + end - 1);
    gboolean final = first + end - 1 == last;
    double own = final ? 0 : break_cost (psi_formula_atom (formula, point->atom));

    best[end].cost = G_MAXDOUBLE;
    for (guint start = end; start-- > 0;) {
      const PsiBreakPoint *before = start > 0 ? point_at (points, first + start - 1) : NULL;
      double length = point->x;

      if (before != NULL)
        length += (psi_formula_atom (formula, before->atom)->indent ? indent : 0) - before->x;
      if (length > width + indent && start + 1 < end)
        break;

      double slack = (width - length) / width;
      double cost = best[start].cost + own +
                    (slack < 0 ? OVERFLOW_COST * (length - width + 1)
                               : SLACK_COST * slack * slack * (final ? 0.2 : 1));
      if (cost < best[end].cost)
        best[end] = (Choice){ cost, start };
    }
  }
  for (guint at = best[last - first + 1].from; at > 0; at = best[at].from)
    g_array_index (formula->atoms, PsiFormulaAtom, point_at (points, first + at - 1)->atom).kind =
        PSI_ATOM_NEWLINE;
}

void
psi_break_lines (PsiFormula *formula, const GArray *points, double width, double indent)
{
  guint first = 0;

  for (guint i = 0; i < points->len; i++) {
    const PsiBreakPoint *point = point_at (points, i);

    if (i + 1 < points->len && psi_formula_atom (formula, point->atom)->kind == PSI_ATOM_BREAK)
      continue;
    if (point->x > width)
      break_line (formula, points, first, i, width, indent);
    first = i + 1;
  }
}
