#include "explore/atom.h"

#include <stdlib.h>

const PsiName *
psi_arg_name (PsiStore *store, PsiArg arg)
{
  static const char *const stems[] = { "%m", "_", "%o" };

  return psi_name_numbered (store, stems[PSI_ARG_KIND (arg)], PSI_ARG_INDEX (arg));
}

gboolean
psi_arg_of_name (const PsiName *name, PsiArg *arg)
{
  const char *text = name->text;

  if (name->serial != 0)
    *arg = PSI_ARG (PSI_ARG_NEW, name->serial);
  else if (text[0] == '%' && (text[1] == 'm' || text[1] == 'o'))
    *arg = PSI_ARG (text[1] == 'm' ? PSI_ARG_PRIVATE : PSI_ARG_SENT, strtoul (text + 2, NULL, 10));
  else
    return FALSE;
  return TRUE;
}

const PsiList *
psi_atom_names (PsiStore *store, const PsiAtom *atom)
{
  g_autofree const PsiName **names = g_new (const PsiName *, atom->shape->arity);

  for (guint i = 0; i < atom->shape->arity; i++)
    names[i] = psi_arg_name (store, atom->args[i]);
  return psi_list (store, names, atom->shape->arity);
}

const PsiList *
psi_hidden_names (PsiStore *store, const PsiTerm *term)
{
  const PsiList *names = psi_term_names (store, term);
  g_autoptr (GPtrArray) hidden = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (names->items[i]->text[0] == '%')
      g_ptr_array_add (hidden, psi_unconst (names->items[i]));
  return psi_list_from_array (store, hidden);
}

static void
count_copies (PsiView *view)
{
  PsiMolecule *molecules = view->molecules.items;
  const guint8 *bytes = view->bytes.items;

  for (guint i = 1; i < view->n_molecules; i++) {
    guint32 start = molecules[i].first_byte;
    guint32 length = molecules[i + 1].first_byte - start;

    if (start - molecules[i - 1].first_byte == length && bytes[start] == bytes[start - length] &&
        memcmp (bytes + start, bytes + start - length, length) == 0)
      molecules[i].copy = molecules[i - 1].copy + 1;
  }
}

void
psi_view_read (PsiView *view, const PsiShapes *shapes, const guint8 *bytes, gsize length)
{
  const guint8 *start = memcpy (psi_vector_scratch (&view->bytes, length), bytes, length);
  const guint8 *at = start;
  PsiAtom *atom = psi_vector_scratch (&view->atoms, length);
  PsiArg *arg = psi_vector_scratch (&view->args, length);
  PsiMolecule *molecule = psi_vector_scratch (&view->molecules, length + 1);
  guint32 n_atoms = 0;
  guint32 n_privates = 0;
  guint32 first_private = 0;
  guint64 size = 0;

  view->ground = psi_varint_read (&at);
  for (; at < start + length; atom++, n_atoms++) {
    guint32 offset = (guint32) (at - start);
    guint32 head = psi_varint_read (&at);

    if ((head & 1) != 0) {
      *molecule++ = (PsiMolecule){ n_atoms, offset };
      first_private = n_privates;
    }
    *atom = (PsiAtom){ shapes->by_id.items[head >> 1], arg };
    size += atom->shape->proc->size;
    for (guint i = 0, arity = atom->shape->arity; i < arity; i++) {
      guint32 code = psi_varint_read (&at);

      if ((code & 1) != 0) {
        *arg++ = PSI_ARG (PSI_ARG_NEW, code >> 1);
      } else {
        *arg++ = PSI_ARG (PSI_ARG_PRIVATE, first_private + (code >> 1));
        n_privates = MAX (n_privates, first_private + (code >> 1) + 1);
      }
    }
  }
  *molecule = (PsiMolecule){ n_atoms, (guint32) length };
  view->n_molecules = (guint) (molecule - view->molecules.items);
  view->n_privates = n_privates;
  view->size = size;
  view->bytes.len = length;
  view->atoms.len = n_atoms;
  view->args.len = (gsize) (arg - view->args.items);
  count_copies (view);
}

guint
psi_serial_after (guint serial, const PsiList *fixed)
{
  serial++;
  for (guint i = 0; i < fixed->n; i++)
    serial += fixed->items[i]->serial == serial;
  return serial;
}

void
psi_view_resolve_markers (PsiView *view, const PsiList *fixed)
{
  g_autofree guint32 *serials = g_new0 (guint32, view->n_privates);
  gsize kept = 0;

  for (gsize i = 0; i < view->atoms.len; i++) {
    if (view->atoms.items[i].shape->id == PSI_MARKER_SHAPE)
      serials[PSI_ARG_INDEX (view->atoms.items[i].args[0])] = 1;
    else
      view->atoms.items[kept++] = view->atoms.items[i];
  }
  view->atoms.len = kept;
  for (guint index = 0, serial = 0; index < view->n_privates; index++)
    if (serials[index] != 0)
      serials[index] = serial = psi_serial_after (serial, fixed);
  for (PsiArg *arg = view->args.items; arg < view->args.items + view->args.len; arg++)
    if (PSI_ARG_KIND (*arg) == PSI_ARG_PRIVATE && serials[PSI_ARG_INDEX (*arg)] != 0)
      *arg = PSI_ARG (PSI_ARG_NEW, serials[PSI_ARG_INDEX (*arg)]);

  view->n_molecules = 1;
  view->molecules.items[0] = (PsiMolecule){ 0 };
  view->molecules.items[1] = (PsiMolecule){ (guint32) kept };
}

const PsiName *
psi_view_hint (const PsiView *view, PsiArg arg)
{
  for (const PsiAtom *atom = view->atoms.items; atom < view->atoms.items + view->atoms.len; atom++)
    for (guint i = 0; i < atom->shape->arity; i++)
      if (atom->args[i] == arg && atom->shape->hints[i] != NULL)
        return atom->shape->hints[i];
  return NULL;
}

void
psi_view_clear (PsiView *view)
{
  psi_vector_clear (&view->bytes);
  psi_vector_clear (&view->atoms);
  psi_vector_clear (&view->args);
  psi_vector_clear (&view->molecules);
}
