/* Sets a formula much as TeX would. Unless they are called points, lengths here are in ems. */
#include "figure/typeset-private.h"

#include <math.h>

/* Larger than TeX's 0.7, whose script fonts are wider: the widths agree, and it reads on screen. */
#define SCRIPT_SCALE 0.78
#define INDENT 1.5
#define STRUT_HEIGHT 0.75
#define STRUT_DEPTH 0.25
#define LINE_GAP 0.22

/* A row of things on one baseline at y = 0, in points. */
typedef struct {
  double x, height, depth;
} Row;

typedef struct {
  guint pieces, areas;
} Count;

typedef struct {
  PsiTypeset *typeset;
  GArray *breaks; /* PsiBreakPoint */
  Row row;
  double size;
  guint script; /* how deep in labels and subscripts */
  guint rigid;
  PsiInk ink;
  double space_due;
  gboolean after_operand;
  gboolean continues; /* nothing is on this line yet, but its operand is on the one before */
  GArray *open_areas; /* indices */
  Count line;         /* where this line's pieces and areas start */
} Setter;

static guint set_atoms (Setter *setter, guint at);

static Count
count (const Setter *setter)
{
  return (Count){ setter->typeset->pieces->len, setter->typeset->areas->len };
}

static PsiArea *
area_at (const Setter *setter, guint index)
{
  return &g_array_index (setter->typeset->areas, PsiArea, index);
}

static void
move (Setter *setter, Count from, Count to, double x, double y)
{
  for (guint i = from.pieces; i < to.pieces; i++) {
    g_array_index (setter->typeset->pieces, PsiTypesetPiece, i).box.x += x;
    g_array_index (setter->typeset->pieces, PsiTypesetPiece, i).box.y += y;
  }
  for (guint i = from.areas; i < to.areas; i++) {
    area_at (setter, i)->box.x += x;
    area_at (setter, i)->box.y += y;
  }
}

static void
add_piece (Setter *setter, PsiTypesetPieceKind kind, PsiInk ink, PsiRect box, const PsiWord *word)
{
  PsiTypesetPiece piece = { kind, ink, box, setter->size, word };

  g_array_append_val (setter->typeset->pieces, piece);
}

static void
advance (Setter *setter, double width, double height, double depth)
{
  setter->row.x += width;
  setter->row.height = fmax (setter->row.height, height);
  setter->row.depth = fmax (setter->row.depth, depth);
}

/* Adds the space between what came before and a thing of this class. */
static void
make_room (Setter *setter, PsiSignClass spacing)
{
  if (spacing == PSI_CLASS_BINARY && !setter->after_operand && !setter->continues)
    spacing = PSI_CLASS_OPEN;

  double around = spacing == PSI_CLASS_RELATION ? 5 / 18.0
                  : spacing == PSI_CLASS_BINARY ? 4 / 18.0
                                                : 0;
  double after = spacing == PSI_CLASS_PUNCTUATION ? 3 / 18.0 : around;
  double before = fmax (setter->space_due, setter->after_operand && !setter->script ? around : 0);

  setter->row.x += before * setter->size;
  setter->space_due = setter->script > 0 ? after / 4 : after;
  setter->after_operand = spacing == PSI_CLASS_ORDINARY;
  setter->continues = FALSE;
}

static void
settle_space (Setter *setter)
{
  setter->row.x += setter->space_due * setter->size;
  setter->space_due = 0;
}

static void
set_word (Setter *setter, const PsiWord *word, PsiSignClass spacing)
{
  double size = setter->size;

  make_room (setter, spacing);
  add_piece (setter, PSI_PIECE_WORD, setter->ink, (PsiRect){ setter->row.x }, word);
  advance (setter, word->width * size, word->height * size, word->depth * size);
}

/* Sets the atoms from *at on in a row of their own, which starts at x = 0. */
static Row
set_apart (Setter *setter, guint *at, gboolean script)
{
  Setter inner = *setter;

  inner.row = (Row){ 0 };
  inner.rigid++;
  inner.space_due = 0;
  inner.after_operand = FALSE;
  if (script && inner.script++ < 2)
    inner.size *= SCRIPT_SCALE;
  *at = set_atoms (&inner, *at);
  return inner.row;
}

static guint
set_arrow (Setter *setter, guint at, PsiTypesetPieceKind kind)
{
  double size = setter->size;
  double axis = PSI_MATH_AXIS * size;
  double clear = (kind == PSI_PIECE_WEAK_ARROW ? 0.3 : 0.2) * size;

  make_room (setter, PSI_CLASS_RELATION);

  Count start = count (setter);
  Row label = set_apart (setter, &at, TRUE);
  Count middle = count (setter);
  at++;
  Row under = set_apart (setter, &at, TRUE);
  double width = fmax (fmax (label.x, under.x) + 0.75 * size, 1.5 * size);
  double centre = setter->row.x + width / 2 - 0.13 * size;
  double raise = axis + clear + fmax (label.depth, 0.1 * size);
  double lower = clear - axis + fmax (under.height, 0.42 * size);

  move (setter, start, middle, centre - label.x / 2, -raise);
  move (setter, middle, count (setter), centre - under.x / 2, lower);
  add_piece (setter, kind, setter->ink, (PsiRect){ setter->row.x, -axis, width }, NULL);
  advance (setter, width, label.x > 0 ? raise + label.height : 2 * axis,
           under.x > 0 ? lower + under.depth : 0);
  return at;
}

static guint
set_subscript (Setter *setter, guint at)
{
  Count start = count (setter);
  Row row = set_apart (setter, &at, TRUE);
  double lower = fmax (0.17 * setter->size, row.height - 0.38 * setter->size);

  move (setter, start, count (setter), setter->row.x, lower);
  advance (setter, row.x + 0.05 * setter->size, row.height - lower, row.depth + lower);
  return at;
}

/* A bar, a tilde, a wash or an outline, with what it is about. */
static guint
set_decorated (Setter *setter, const PsiFormulaAtom *open, guint at)
{
  gboolean boxed = open->group == PSI_GROUP_OUTER || open->group == PSI_GROUP_INNER;
  double size = setter->size;
  double pad = !boxed ? 0 : (open->group == PSI_GROUP_INNER ? 0.14 : 0.08) * size;
  double thickness = PSI_RULE_WIDTH * setter->typeset->size;
  PsiInk outside = setter->ink;

  make_room (setter, PSI_CLASS_ORDINARY);
  if (boxed && open->ink != PSI_INK_NONE)
    setter->ink = open->ink;

  Count start = count (setter);
  Row row = set_apart (setter, &at, FALSE);
  double x = setter->row.x;

  move (setter, start, count (setter), x + pad, 0);
  if (boxed) {
    row.height = fmax (row.height + 0.06 * size, 0.75 * size);
    row.depth = fmax (row.depth + 0.04 * size, 0.25 * size);
    add_piece (setter, open->group == PSI_GROUP_OUTER ? PSI_PIECE_WASH : PSI_PIECE_DASHES,
               setter->ink, (PsiRect){ x, -row.height, row.x + 2 * pad, row.height + row.depth },
               NULL);
  } else if (open->group == PSI_GROUP_TILDE) {
    const PsiWord *tilde = psi_word (PSI_FACE_ROMAN, "˜");
    double raise = fmax (0, row.height - 0.44 * size);

    add_piece (
        setter, PSI_PIECE_WORD, setter->ink,
        (PsiRect){ x + (row.x - tilde->width * size) / 2 + 0.05 * size + 0.2 * raise, -raise },
        tilde);
    row.height = raise + tilde->height * size;
  } else {
    gboolean over = open->group == PSI_GROUP_OVERLINE;
    double *reach = over ? &row.height : &row.depth;

    *reach += 0.11 * size + thickness;
    add_piece (setter, PSI_PIECE_RULE, setter->ink,
               (PsiRect){ x + 0.03 * size, over ? -*reach : *reach - thickness, row.x - 0.04 * size,
                          thickness },
               NULL);
  }
  advance (setter, row.x + 2 * pad, row.height, row.depth);
  setter->ink = outside;
  return at;
}

static guint
open_area (Setter *setter, const PsiFormulaAtom *open)
{
  PsiArea area = { open, { setter->row.x, -0.82 * setter->size, 0, 1.12 * setter->size } };

  area.bound = open->group == PSI_GROUP_MARK && open->mark.kind == PSI_MARK_NAME &&
               (open->mark.proc != NULL || open[1].kind == PSI_ATOM_OPEN);
  g_array_append_val (setter->typeset->areas, area);
  return setter->typeset->areas->len - 1;
}

static void
close_area (Setter *setter, guint index)
{
  PsiRect *box = &area_at (setter, index)->box;

  box->width = setter->row.x - box->x;
}

static guint
set_area (Setter *setter, const PsiFormulaAtom *open, guint at)
{
  GArray *open_areas = setter->open_areas;

  settle_space (setter);

  /* A subject or a provenance's term leaves room for the ring that the crossing puts around it. */
  double pad = PSI_GROUP_IS_RIGID (open->group) ? 0.14 * setter->size : 0;
  guint index = open_area (setter, open);

  setter->row.x += pad;
  g_array_append_val (open_areas, index);
  setter->rigid += PSI_GROUP_IS_RIGID (open->group);
  at = set_atoms (setter, at);
  setter->rigid -= PSI_GROUP_IS_RIGID (open->group);
  setter->row.x += pad;
  close_area (setter, g_array_index (open_areas, guint, open_areas->len - 1));
  g_array_set_size (open_areas, open_areas->len - 1);
  return at;
}

/* Returns where the group closes. */
static guint
set_group (Setter *setter, guint at)
{
  const PsiFormulaAtom *open = psi_formula_atom (setter->typeset->formula, at++);
  PsiInk outside = setter->ink;

  switch (open->group) {
  case PSI_GROUP_INK:
    setter->ink = open->ink != PSI_INK_NONE ? open->ink : outside;
    at = set_atoms (setter, at);
    setter->ink = outside;
    return at;
  case PSI_GROUP_MACRO:
    return set_atoms (setter, at);
  case PSI_GROUP_MARK:
  case PSI_GROUP_SUBJECT:
  case PSI_GROUP_ORIGIN:
    return set_area (setter, open, at);
  case PSI_GROUP_INDEX:
  case PSI_GROUP_SUBSCRIPT:
    return set_subscript (setter, at);
  case PSI_GROUP_ARROW:
    return set_arrow (setter, at, PSI_PIECE_ARROW);
  case PSI_GROUP_WEAK_ARROW:
    return set_arrow (setter, at, PSI_PIECE_WEAK_ARROW);
  default:
    return set_decorated (setter, open, at);
  }
}

static void
note_break (Setter *setter, guint at)
{
  PsiBreakPoint point = { at, setter->row.x };

  g_array_append_val (setter->breaks, point);
}

/* Puts the finished line under those before it. */
static void
end_line (Setter *setter, guint at)
{
  PsiTypeset *typeset = setter->typeset;
  PsiExtents *extents = &typeset->extents;
  double baseline = 0;

  note_break (setter, at);
  advance (setter, 0, STRUT_HEIGHT * typeset->size, STRUT_DEPTH * typeset->size);
  for (guint i = 0; i < setter->open_areas->len; i++)
    close_area (setter, g_array_index (setter->open_areas, guint, i));
  if (typeset->n_lines++ == 0)
    extents->ascent = setter->row.height;
  else
    baseline = extents->descent + LINE_GAP * typeset->size + setter->row.height;
  move (setter, setter->line, count (setter), 0, baseline);
  extents->width = fmax (extents->width, setter->row.x);
  extents->descent = baseline + setter->row.depth;
}

static void
start_line (Setter *setter, gboolean indent)
{
  setter->line = count (setter);
  setter->row = (Row){ indent ? INDENT * setter->size : 0 };
  setter->space_due = 0;
  setter->after_operand = FALSE;
  setter->continues = TRUE;
  for (guint i = 0; i < setter->open_areas->len; i++) {
    guint *index = &g_array_index (setter->open_areas, guint, i);

    *index = open_area (setter, area_at (setter, *index)->open);
  }
}

/* Returns where the enclosing group, or its first part, ends. */
static guint
set_atoms (Setter *setter, guint at)
{
  const PsiFormula *formula = setter->typeset->formula;

  for (; at < formula->atoms->len; at++) {
    const PsiFormulaAtom *atom = psi_formula_atom (formula, at);

    switch (atom->kind) {
    case PSI_ATOM_WORD:
      set_word (setter, psi_word (atom->face, psi_atom_text (formula, atom)), PSI_CLASS_ORDINARY);
      break;
    case PSI_ATOM_SIGN:
      set_word (setter, psi_sign_word (atom->sign), atom->sign->spacing);
      break;
    case PSI_ATOM_SPACE:
      if (at == 0 || atom[-1].kind != PSI_ATOM_NEWLINE)
        setter->row.x += setter->size / 3;
      break;
    case PSI_ATOM_BREAK:
      if (setter->rigid == 0 && setter->row.x > INDENT * setter->size * atom->indent)
        note_break (setter, at);
      break;
    case PSI_ATOM_NEWLINE:
      end_line (setter, at);
      start_line (setter, atom->indent);
      break;
    case PSI_ATOM_OPEN:
      at = set_group (setter, at);
      break;
    case PSI_ATOM_NEXT:
    case PSI_ATOM_CLOSE:
      return at;
    }
  }
  return at;
}

static void
set_formula (PsiTypeset *typeset, GArray *breaks)
{
  g_autoptr (GArray) open_areas = g_array_new (FALSE, FALSE, sizeof (guint));
  Setter setter = { typeset, breaks, .size = typeset->size, .open_areas = open_areas };

  g_array_set_size (typeset->pieces, 0);
  g_array_set_size (typeset->areas, 0);
  typeset->extents = (PsiExtents){ 0 };
  typeset->n_lines = 0;
  end_line (&setter, set_atoms (&setter, 0));
}

PsiTypeset *
psi_typeset_new (const PsiFormula *formula, double size, double max_width)
{
  PsiTypeset *typeset = g_atomic_rc_box_new0 (PsiTypeset);
  g_autoptr (GArray) breaks = g_array_new (FALSE, FALSE, sizeof (PsiBreakPoint));

  typeset->formula = psi_formula_copy (formula);
  /* TeX's fonts for small sizes are cut wider, and LaTeX must fit where the picture does. */
  typeset->size = size * (1 + 0.03 * fmax (0, PSI_TYPE_SIZE - size));
  typeset->pieces = g_array_new (FALSE, FALSE, sizeof (PsiTypesetPiece));
  typeset->areas = g_array_new (FALSE, FALSE, sizeof (PsiArea));
  set_formula (typeset, breaks);
  if (max_width > 0 && typeset->extents.width > max_width) {
    psi_break_lines (typeset->formula, breaks, max_width, INDENT * typeset->size);
    set_formula (typeset, breaks);
  }
  return typeset;
}

PsiTypeset *
psi_typeset_new_text (const char *text, double size, double max_width)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_text (formula, text);
  return psi_typeset_new (formula, size, max_width);
}

PsiTypeset *
psi_typeset_ref (PsiTypeset *typeset)
{
  return g_atomic_rc_box_acquire (typeset);
}

static void
clear_typeset (gpointer data)
{
  PsiTypeset *typeset = data;

  psi_formula_free (typeset->formula);
  g_array_unref (typeset->pieces);
  g_array_unref (typeset->areas);
}

void
psi_typeset_unref (PsiTypeset *typeset)
{
  g_atomic_rc_box_release_full (typeset, clear_typeset);
}

PsiExtents
psi_typeset_extents (const PsiTypeset *typeset)
{
  return typeset->extents;
}

const PsiFormula *
psi_typeset_formula (const PsiTypeset *typeset)
{
  return typeset->formula;
}

static const PsiMark *
pointable_mark (const PsiArea *area)
{
  return area->open->group == PSI_GROUP_MARK && area->open->mark.kind != PSI_MARK_SCOPE
             ? &area->open->mark
             : NULL;
}

const PsiMark *
psi_typeset_mark_at (const PsiTypeset *typeset, PsiPoint point)
{
  const PsiMark *found = NULL;

  for (guint i = 0; i < typeset->areas->len; i++) {
    const PsiArea *area = &g_array_index (typeset->areas, PsiArea, i);
    const PsiMark *mark = pointable_mark (area);

    if (mark != NULL && psi_rect_contains (area->box, point) &&
        (found == NULL || mark->kind != PSI_MARK_NAME || area->bound))
      found = mark;
  }
  return found;
}

const PsiMark *
psi_typeset_mark (const PsiTypeset *typeset, guint index, PsiRect *area)
{
  for (guint i = 0; i < typeset->areas->len; i++) {
    const PsiArea *candidate = &g_array_index (typeset->areas, PsiArea, i);

    if (pointable_mark (candidate) == NULL || index-- > 0)
      continue;
    if (area != NULL)
      *area = candidate->box;
    return pointable_mark (candidate);
  }
  return NULL;
}

gboolean
psi_typeset_find_group (const PsiTypeset *typeset, PsiGroup group, PsiRect *box)
{
  for (guint i = 0; i < typeset->areas->len; i++) {
    const PsiArea *area = &g_array_index (typeset->areas, PsiArea, i);

    if (area->open->group == group) {
      *box = area->box;
      return TRUE;
    }
  }
  return FALSE;
}
