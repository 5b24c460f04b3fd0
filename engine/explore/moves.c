/* The successors of a state: each enabled action meets the outside world, or another atom's. */
#include "explore/surroundings.h"

/* Equal atoms or molecules have equal moves, so only the first acts. The second is kept as one
 * more receiver for the first. */
enum { SECOND_ATOM = 1, SECOND_MOLECULE = 2 };

static gboolean
find_instances (PsiSpace *space, PsiBudget *budget)
{
  const PsiView *view = &space->view;
  PsiInstance **instances = psi_vector_scratch (&space->instances, view->atoms.len);

  for (gsize i = 0; i < view->atoms.len; i++) {
    instances[i] = psi_instance_of (space, &view->atoms.items[i], budget);
    if (instances[i] == NULL)
      return FALSE;
  }
  space->instances.len = view->atoms.len;
  return psi_budget_spend (budget, 10 + 2 * view->atoms.len);
}

static gboolean
enable_actions (PsiSpace *space, guint32 atom, guint32 molecule, guint8 repeats, PsiBudget *budget)
{
  const PsiInstance *instance = space->instances.items[atom];

  for (PsiAction *action = instance->actions; action < instance->actions + instance->n_actions;
       action++) {
    if (repeats != 0 && action->kind != PSI_PROC_INPUT)
      continue;

    PsiTruth holds =
        action->guards->n == 0 ? PSI_YES : psi_space_entails (space, action->guards, budget);
    if (holds == PSI_UNKNOWN)
      return FALSE;
    if (holds == PSI_YES)
      *psi_vector_push (&space->enabled) =
          (PsiEnabled){ action, &space->view.atoms.items[atom], molecule, 0, repeats };
  }
  return TRUE;
}

static gboolean
find_enabled (PsiSpace *space, PsiBudget *budget)
{
  const PsiMolecule *molecules = space->view.molecules.items;
  PsiInstance *const *instances = space->instances.items;

  space->enabled.len = 0;
  for (guint32 m = 0; m < space->view.n_molecules; m++) {
    guint copy = molecules[m].copy;
    guint twin = 0;

    for (guint32 atom = molecules[m].first_atom; atom < molecules[m + 1].first_atom; atom++) {
      twin =
          atom > molecules[m].first_atom && instances[atom] == instances[atom - 1] ? twin + 1 : 0;
      if (copy + twin <= 1 &&
          !enable_actions (space, atom, m, copy * SECOND_MOLECULE + twin * SECOND_ATOM, budget))
        return FALSE;
    }
  }
  return TRUE;
}

static inline void
add_remains (PsiMixture *mixture, const PsiEnabled *actor, const PsiFiring *firing)
{
  psi_mixture_add (mixture, firing->residue, actor->atom->args, actor->atom->shape->arity,
                   firing->more, firing->n_more);
}

static gboolean
push_single (PsiSpace *space, const PsiEnabled *actor, const PsiVisible *move, PsiBudget *budget)
{
  PsiMixture *mixture = &space->mixture;

  if (move->firing == NULL)
    return FALSE;
  psi_mixture_begin (mixture, &space->view, actor->action->offer->sent->n,
                     move->firing->residue->n_arguments);
  psi_mixture_loosen (mixture, actor->molecule, actor->atom, NULL);
  add_remains (mixture, actor, move->firing);
  if (move->n_extruded > 0)
    psi_mixture_rename (mixture, move->extruded, move->new_names, move->n_extruded);
  return psi_space_push (space, move->label, budget);
}

static gboolean
push_all (PsiSpace *space, const PsiEnabled *actor, const PsiVisibles *moves, PsiBudget *budget)
{
  for (guint i = 0; moves != NULL && i < moves->n; i++)
    if (!push_single (space, actor, &moves->items[i], budget))
      return FALSE;
  return moves != NULL;
}

static gboolean
push_visible (PsiSpace *space, const PsiEnabled *actor, PsiBudget *budget)
{
  PsiAction *action = actor->action;

  if (space->shapes.links_are_equality) {
    if (action->private_subject)
      return TRUE;
    if (action->own_moves == NULL || !action->same_labels)
      action->own_moves = psi_action_visibles (space, action, action->subject->term, budget);
    return push_all (space, actor, action->own_moves, budget);
  }

  const PsiList *subjects = psi_space_label_subjects (space, action, budget);
  for (guint i = 0; subjects != NULL && i < subjects->n; i++)
    if (!push_all (space, actor, psi_action_visibles (space, action, subjects->items[i], budget),
                   budget))
      return FALSE;
  return subjects != NULL;
}

static gboolean
push_answer (PsiSpace *space, const PsiEnabled *actor, const PsiLabel *label, PsiBudget *budget)
{
  PsiAction *action = actor->action;
  PsiVisible answer;

  if ((action->kind == PSI_PROC_INPUT) == (label->kind == PSI_LABEL_INPUT) &&
      psi_space_reaches (space, action, label->subject, budget) == PSI_YES &&
      psi_action_answer (space, action, label, &answer, budget))
    return push_single (space, actor, &answer, budget);
  return !psi_budget_stopped (budget);
}

static gboolean
push_own_moves (PsiSpace *space, const PsiEnabled *actor, const PsiLabel *only, PsiBudget *budget)
{
  gboolean only_tau = only != NULL && only->kind == PSI_LABEL_TAU;

  if (actor->repeats != 0)
    return TRUE;
  if (actor->action->kind == PSI_PROC_TAU)
    return (only != NULL && !only_tau) ||
           push_single (space, actor,
                        &(PsiVisible){ PSI_TAU_ID, psi_action_fire (space, actor->action, budget) },
                        budget);
  if (only != NULL)
    return only_tau || push_answer (space, actor, only, budget);
  return space->context.tau_only || push_visible (space, actor, budget);
}

static gboolean
push_communication (PsiSpace *space, const PsiEnabled *output, const PsiEnabled *input,
                    PsiBudget *budget)
{
  /* An atom's communications with itself are among its own actions. */
  if (input->atom == output->atom ||
      (input->repeats == SECOND_ATOM && input->atom != output->atom + 1) ||
      (input->repeats == SECOND_MOLECULE && input->molecule != output->molecule + 1))
    return TRUE;

  const PsiFiring *received =
      psi_action_receive (space, input->action, output->action->terms, output->action, budget);
  const PsiFiring *sent = received != NULL ? psi_action_fire (space, output->action, budget) : NULL;
  if (sent == NULL)
    return psi_budget_spend (budget, 2);

  PsiMixture *mixture = &space->mixture;
  psi_mixture_begin (mixture, &space->view, sent->n_more,
                     sent->residue->n_arguments + received->residue->n_arguments);
  psi_mixture_loosen (mixture, MIN (output->molecule, input->molecule), output->atom, input->atom);
  if (output->molecule != input->molecule)
    psi_mixture_loosen (mixture, MAX (output->molecule, input->molecule), output->atom,
                        input->atom);
  add_remains (mixture, output, sent);
  add_remains (mixture, input, received);
  return psi_space_push (space, PSI_TAU_ID, budget);
}

static gboolean
push_to_subject (PsiSpace *space, const PsiEnabled *output, const PsiSubject *subject,
                 PsiBudget *budget)
{
  for (guint32 next = subject->first_input; next != 0;
       next = space->enabled.items[next - 1].next_input)
    if (!push_communication (space, output, &space->enabled.items[next - 1], budget))
      return FALSE;
  return TRUE;
}

static gboolean
push_to_linked (PsiSpace *space, const PsiEnabled *output, PsiBudget *budget)
{
  const guint64 *linked;

  if (space->shapes.links_are_equality)
    return push_to_subject (space, output, output->action->subject, budget);
  if (!psi_space_links (space, output->action->subject, &linked, budget))
    return FALSE;
  for (gsize i = 0; i < space->input_subjects.len; i++)
    if (psi_bits_get (linked, space->input_subjects.items[i]->id) &&
        !push_to_subject (space, output, space->input_subjects.items[i], budget))
      return FALSE;
  return TRUE;
}

static void
chain_inputs_by_subject (PsiSpace *space)
{
  PsiEnabled *enabled = space->enabled.items;

  space->input_subjects.len = 0;
  for (guint32 i = 0; i < space->enabled.len; i++) {
    PsiSubject *subject = enabled[i].action->subject;

    if (enabled[i].action->kind != PSI_PROC_INPUT)
      continue;
    if (subject->first_input == 0) {
      *psi_vector_push (&space->input_subjects) = subject;
      subject->first_input = i + 1;
    } else {
      enabled[subject->last_input - 1].next_input = i + 1;
    }
    subject->last_input = i + 1;
  }
}

static gboolean
push_communications (PsiSpace *space, PsiBudget *budget)
{
  gboolean going = TRUE;

  chain_inputs_by_subject (space);
  for (gsize i = 0; going && space->input_subjects.len > 0 && i < space->enabled.len; i++)
    if (space->enabled.items[i].action->kind == PSI_PROC_OUTPUT)
      going = push_to_linked (space, &space->enabled.items[i], budget);
  for (gsize i = 0; i < space->input_subjects.len; i++)
    space->input_subjects.items[i]->first_input = 0;
  return going;
}

gboolean
psi_space_push_moves (PsiSpace *space, const PsiLabel *only, PsiBudget *budget)
{
  if (!find_instances (space, budget) || !find_enabled (space, budget))
    return FALSE;
  for (gsize i = 0; i < space->enabled.len; i++)
    if (!push_own_moves (space, &space->enabled.items[i], only, budget))
      return FALSE;
  return (only != NULL && only->kind != PSI_LABEL_TAU) || push_communications (space, budget);
}
