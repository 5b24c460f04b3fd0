#include "state/pointing.h"

#include "state/scope.h"

PsiPointing
psi_pointing_nothing (void)
{
  return (PsiPointing){ .spans = g_array_new (FALSE, FALSE, sizeof (PsiSpan)) };
}

void
psi_pointing_clear (PsiPointing *pointing)
{
  g_clear_pointer (&pointing->spans, g_array_unref);
}

gboolean
psi_pointing_equal (const PsiPointing *first, const PsiPointing *second)
{
  if (first->spans->len != second->spans->len)
    return FALSE;
  for (guint i = 0; i < first->spans->len; i++)
    if (!psi_span_equal (g_array_index (first->spans, PsiSpan, i),
                         g_array_index (second->spans, PsiSpan, i)))
      return FALSE;
  return first->prefixes[0] == second->prefixes[0] && first->prefixes[1] == second->prefixes[1] &&
         first->mark.kind == second->mark.kind && first->mark.term == second->mark.term &&
         first->mark.proc == second->mark.proc && first->mark.position == second->mark.position;
}

static void
add_span (PsiPointing *pointing, PsiSpan span)
{
  if (span.end > span.start)
    g_array_append_val (pointing->spans, span);
}

static const PsiActive *
active_of (const PsiStep *step)
{
  return step != NULL ? step->active : NULL;
}

/* The NEW nodes that have a colour: those of the frame, then those above active prefixes. */
static GPtrArray *
active_restrictions (const PsiActive *active)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *restrictions = g_ptr_array_new ();

  if (active == NULL)
    return restrictions;

  psi_frame_parts (active->source, restrictions, NULL);
  for (guint i = 0; i < active->n_offers; i++)
    for (const PsiPlace *place = active->offers[i].place;
         place != NULL && g_hash_table_add (seen, psi_unconst (place)); place = place->parent)
      if (place->proc->kind == PSI_PROC_NEW)
        g_ptr_array_add (restrictions, psi_unconst (place->proc));
  return restrictions;
}

static GPtrArray *
frame_assertions (const PsiActive *active)
{
  GPtrArray *assertions = g_ptr_array_new ();

  if (active != NULL)
    psi_frame_parts (active->source, NULL, assertions);
  return assertions;
}

static void
point_at_name (PsiPointing *pointing, const PsiModel *model, const PsiActive *active)
{
  const PsiName *name = pointing->mark.term;
  const PsiProc *binder = pointing->mark.proc;
  PsiTextBinder written;

  if (binder == NULL) {
    g_autoptr (GPtrArray) restrictions = active_restrictions (active);

    pointing->name = name;
    for (guint i = 0; i < restrictions->len && binder == NULL; i++)
      if (((const PsiProc *) g_ptr_array_index (restrictions, i))->binders->items[0] == name)
        binder = g_ptr_array_index (restrictions, i);
    if (binder == NULL)
      return;
  }

  written = psi_text_binder_of (model, binder, name);
  if (written.proc != NULL)
    pointing->scope = psi_text_binder_locate (model, written, pointing->spans);
}

static void
point_at_fact (PsiPointing *pointing, const PsiActive *active)
{
  g_autoptr (GPtrArray) assertions = frame_assertions (active);

  for (guint i = 0; i < assertions->len; i++) {
    const PsiProc *assertion = g_ptr_array_index (assertions, i);

    if (psi_list_index (assertion->terms, pointing->mark.term) >= 0)
      add_span (pointing, assertion->span);
  }
}

static const PsiOffer *
marked_offer (const PsiActive *active, const PsiMark *mark)
{
  for (guint i = 0; active != NULL && i < active->n_offers; i++)
    if (psi_span_equal (active->offers[i].place->proc->span, mark->proc->span) &&
        psi_mark_holds_offer (mark, &active->offers[i]))
      return &active->offers[i];
  /* In a tidied process, or a part of the whole, the position is another. */
  for (guint i = 0; active != NULL && i < active->n_offers; i++)
    if (active->offers[i].place->proc == mark->proc)
      return &active->offers[i];
  return NULL;
}

PsiPointing
psi_pointing_at_mark (const PsiModel *model, const PsiStep *step, const PsiMark *mark)
{
  PsiPointing pointing = psi_pointing_nothing ();

  pointing.mark = *mark;
  if (mark->kind == PSI_MARK_NAME)
    point_at_name (&pointing, model, active_of (step));
  else if (mark->kind == PSI_MARK_FACT)
    point_at_fact (&pointing, active_of (step));
  else if (mark->proc != NULL)
    add_span (&pointing, mark->proc->span);

  if (mark->kind == PSI_MARK_PREFIX)
    pointing.prefixes[0] = marked_offer (active_of (step), mark);
  else if (mark->kind == PSI_MARK_CALL)
    add_span (&pointing, mark->proc->def->span);
  return pointing;
}

PsiPointing
psi_pointing_at_prefixes (const PsiStep *step, const PsiOffer *first, const PsiOffer *second)
{
  const PsiActive *active = active_of (step);
  const PsiOffer *offers[] = { first, second };
  PsiPointing pointing = psi_pointing_nothing ();

  for (guint i = 0; i < G_N_ELEMENTS (offers) && active != NULL; i++) {
    if (offers[i] == NULL || offers[i]->index >= active->n_offers)
      continue;
    pointing.prefixes[i] = &active->offers[offers[i]->index];
    add_span (&pointing, pointing.prefixes[i]->place->proc->span);
  }
  return pointing;
}

/* What a binder of the text has become in the present process. A mark of no kind if it is gone. */
static PsiMark
live_binder (const PsiActive *active, PsiTextBinder written)
{
  g_autoptr (GPtrArray) restrictions = active_restrictions (active);
  const PsiProc *live = NULL;

  for (guint i = 0; i < restrictions->len; i++) {
    const PsiProc *restriction = g_ptr_array_index (restrictions, i);

    if (psi_span_equal (restriction->span, written.proc->span))
      return (PsiMark){ PSI_MARK_NAME, restriction->binders->items[0] };
  }
  if (active != NULL)
    live = psi_proc_find_span (active->source, written.proc->kind, written.proc->span);
  if (live == NULL)
    return (PsiMark){ PSI_MARK_NONE };
  return (PsiMark){ PSI_MARK_NAME, live->binders->items[written.index], live };
}

PsiPointing
psi_pointing_at_offset (const PsiModel *model, const PsiStep *step, guint32 offset)
{
  const PsiActive *active = active_of (step);
  PsiTextBinder written = psi_text_binder_at (model, offset);
  g_autoptr (GPtrArray) assertions = NULL;

  if (written.proc != NULL) {
    PsiPointing pointing = psi_pointing_nothing ();

    pointing.mark = live_binder (active, written);
    pointing.name = pointing.mark.proc == NULL ? pointing.mark.term : NULL;
    pointing.scope = psi_text_binder_locate (model, written, pointing.spans);
    return pointing;
  }

  for (guint i = 0; active != NULL && i < active->n_offers; i++)
    if (psi_span_holds (active->offers[i].place->proc->span, offset))
      return psi_pointing_at_prefixes (step, &active->offers[i], NULL);

  assertions = frame_assertions (active);
  for (guint i = 0; i < assertions->len; i++) {
    const PsiProc *assertion = g_ptr_array_index (assertions, i);

    if (psi_span_holds (assertion->span, offset))
      return psi_pointing_at_mark (model, step, &(PsiMark){ PSI_MARK_ASSERTION, NULL, assertion });
  }
  return psi_pointing_nothing ();
}
