#include "state/choice.h"

guint
psi_choice_rank (const PsiStep *step, guint index)
{
  const PsiLabel *label = &psi_step_transition (step, index)->label;
  guint rank = 0;

  for (guint i = 0; i < index; i++)
    rank += psi_label_equal (&psi_step_transition (step, i)->label, label);
  return rank;
}

const PsiProc *
psi_offer_prefix (const PsiOffer *offer)
{
  return offer != NULL ? offer->place->proc : NULL;
}

int
psi_choice_by_rank (const PsiStep *step, const PsiLabel *label, guint rank)
{
  int found = -1;

  for (guint i = 0; i < step->transitions->len; i++) {
    if (!psi_label_equal (&psi_step_transition (step, i)->label, label))
      continue;
    found = i;
    if (rank-- == 0)
      break;
  }
  return found;
}

static gboolean
same_offer (const PsiOffer *first, const PsiOffer *second)
{
  return first == NULL || second == NULL ? first == second : first->index == second->index;
}

int
psi_choice_find (const PsiStep *step, PsiChoice choice)
{
  const PsiTransition *wanted = psi_step_transition (choice.step, choice.index);

  if (step == choice.step)
    return choice.index;
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (psi_label_equal (&transition->label, &wanted->label) &&
        same_offer (transition->offer, wanted->offer) &&
        same_offer (transition->partner, wanted->partner) &&
        transition->output_subject == wanted->output_subject &&
        transition->input_subject == wanted->input_subject)
      return i;
  }
  return -1;
}

void
psi_choice_set (PsiChoice *place, PsiChoice choice)
{
  if (choice.step != NULL)
    psi_step_ref (choice.step);
  g_clear_pointer (&place->step, psi_step_unref);
  *place = choice;
}

static void
choice_clear (gpointer data)
{
  psi_choice_set (data, PSI_NO_CHOICE);
}

GArray *
psi_choices_new (void)
{
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (PsiChoice));

  g_array_set_clear_func (choices, choice_clear);
  return choices;
}
