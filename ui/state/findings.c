#include "state/findings.h"

#include "base/i18n.h"
#include "report/survey.h"
#include "report/why.h"

static void
add_stop (PsiNotes *notes, const PsiBudget *budget)
{
  psi_notes_add (notes, 0, PSI_TONE_WARNING, _ ("Unknown: {1}."), "s",
                 psi_stop_describe (budget->stop));
}

PsiOverview *
psi_overview_new (const PsiHistory *history, PsiPalette *palette)
{
  PsiOverview *overview = g_atomic_rc_box_new0 (PsiOverview);
  const PsiMoment *present = psi_history_present (history);

  overview->model = psi_model_ref (psi_history_model (history));
  overview->context = psi_history_context (history);
  overview->process =
      present->process != NULL ? present->process : psi_proc_nil (overview->model->store);
  overview->palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  overview->notes = psi_notes_new ();
  if (present->kind != PSI_MOMENT_START)
    overview->env_before = psi_history_moment (history, present->parent)->env;
  if (present->kind == PSI_MOMENT_STEP)
    overview->frame_before = present->frame_before;
  return overview;
}

void
psi_overview_work (gpointer data, PsiBudget *budget)
{
  PsiOverview *overview = data;
  g_autoptr (PsiSituation) situation =
      psi_situation_new (overview->model, &overview->context, overview->process, budget);
  g_autoptr (PsiNetwork) network = situation != NULL ? psi_network_new (situation, budget) : NULL;

  if (network == NULL) {
    add_stop (overview->notes, budget);
    return;
  }
  if (overview->env_before != NULL) {
    const PsiAssertion *frame = overview->frame_before != NULL ? overview->frame_before
                                                               : situation->active->frame.assertion;

    overview->changes = psi_network_changes (
        network, psi_assertion_compose (overview->model->store, overview->env_before, frame),
        budget);
    if (overview->changes != NULL)
      psi_notes_changes (overview->notes, network, overview->changes);
    else
      add_stop (overview->notes, budget);
  }
  psi_notes_properties (overview->notes, network);
  overview->prefixes = psi_situation_prefixes (situation);
  overview->network = g_steal_pointer (&network);
}

PsiOverview *
psi_overview_ref (PsiOverview *overview)
{
  return g_atomic_rc_box_acquire (overview);
}

static void
overview_clear (gpointer data)
{
  PsiOverview *overview = data;

  g_ptr_array_unref (overview->notes);
  g_clear_pointer (&overview->prefixes, g_array_unref);
  g_clear_pointer (&overview->changes, g_array_unref);
  g_clear_pointer (&overview->network, psi_network_unref);
  g_clear_pointer (&overview->palette, psi_palette_unref);
  psi_model_unref (overview->model);
}

void
psi_overview_unref (gpointer overview)
{
  g_atomic_rc_box_release_full (overview, overview_clear);
}

PsiLinkPicture *
psi_link_picture_new (PsiOverview *overview, PsiPictureKind kind, const PsiLinkPicture *earlier)
{
  PsiLinkPicture *picture = g_atomic_rc_box_new0 (PsiLinkPicture);

  picture->overview = psi_overview_ref (overview);
  picture->kind = kind;
  if (earlier != NULL && earlier->kind == kind && earlier->layout != NULL)
    picture->previous = psi_layout_ref (earlier->layout);
  return picture;
}

void
psi_link_picture_work (gpointer data, PsiBudget *budget)
{
  PsiLinkPicture *picture = data;
  const PsiOverview *overview = picture->overview;
  const PsiCondition *joined = picture->joined;

  picture->map =
      psi_link_map_new (overview->network, overview->changes, picture->centre, overview->palette);
  if (picture->kind == PSI_PICTURE_MATRIX) {
    picture->scene = psi_link_map_matrix (picture->map);
    return;
  }
  if (joined != NULL && !psi_network_join (overview->network, joined->items[0], joined->items[1],
                                           &picture->join, budget))
    picture->join = (PsiJoin){ 0 };

  PsiArrangement arrangement = PSI_ARRANGE_UP;
  g_autoptr (PsiGraph) graph =
      picture->kind == PSI_PICTURE_GRAPH
          ? psi_link_map_graph (picture->map, picture->positions, &arrangement)
          : psi_link_map_order (picture->map, picture->join.bounds != NULL ? &picture->join : NULL,
                                picture->positions);
  picture->layout = psi_layout_new (graph, arrangement, picture->previous, budget);
  picture->scene = psi_graph_scene (graph, picture->layout);
}

void
psi_link_picture_pin (PsiLinkPicture *picture, guint node, PsiPoint centre)
{
  g_autoptr (PsiLayout) layout = picture->layout;

  picture->layout = psi_layout_pin (layout, node, centre);
  psi_scene_unref (picture->scene);
  picture->scene = psi_graph_scene (psi_layout_graph (picture->layout), picture->layout);
}

PsiLinkPicture *
psi_link_picture_ref (PsiLinkPicture *picture)
{
  return g_atomic_rc_box_acquire (picture);
}

static void
picture_clear (gpointer data)
{
  PsiLinkPicture *picture = data;

  g_clear_pointer (&picture->scene, psi_scene_unref);
  g_clear_pointer (&picture->layout, psi_layout_unref);
  g_clear_pointer (&picture->previous, psi_layout_unref);
  g_clear_pointer (&picture->map, psi_link_map_unref);
  psi_overview_unref (picture->overview);
}

void
psi_link_picture_unref (gpointer picture)
{
  g_atomic_rc_box_release_full (picture, picture_clear);
}

PsiFinding *
psi_finding_new (PsiOverview *overview, PsiAsk kind)
{
  PsiFinding *finding = g_atomic_rc_box_new0 (PsiFinding);

  finding->overview = psi_overview_ref (overview);
  finding->kind = kind;
  finding->notes = psi_notes_new ();
  return finding;
}

static void
add_scopes (PsiNotes *notes, const PsiSituation *situation, const PsiCondition *link)
{
  const PsiList *names = psi_term_names (situation->context.store, link);
  gboolean any = FALSE;

  for (guint i = 0; i < names->n; i++) {
    const PsiProc *restriction = psi_situation_restriction (situation, names->items[i]);

    if (restriction != NULL && !any)
      psi_notes_add (notes, 0, PSI_TONE_HEADING, _ ("Scopes"), "");
    if (restriction != NULL)
      psi_notes_scope (notes, 1, restriction);
    any |= restriction != NULL;
  }
}

static void
explain_link (PsiFinding *finding, PsiBudget *budget)
{
  PsiNetwork *network = finding->overview->network;
  const PsiContext *context = &network->situation->context;
  const PsiCondition *link = finding->link;
  PsiJoin join;

  finding->account =
      psi_account_new (network->situation, psi_list_of (context->store, link), TRUE, budget);
  if (finding->account == NULL)
    return;

  psi_notes_add (finding->notes, 0, PSI_TONE_HEADING,
                 finding->account->holds ? _ ("Why it holds") : _ ("Why it fails"), "");
  if (psi_calculus_order (context->calculus) != NULL &&
      psi_network_join (network, link->items[0], link->items[1], &join, budget))
    psi_notes_join (finding->notes, 1, &join);
  psi_notes_reasons (finding->notes, 1, finding->account);

  const PsiCondition *back = psi_condition_link (context->store, link->items[1], link->items[0]);
  PsiTruth back_holds =
      psi_calculus_entails (context->calculus, network->situation->whole, back, budget);
  if (back_holds == (finding->account->holds ? PSI_NO : PSI_YES))
    psi_notes_add (finding->notes, 1, PSI_TONE_WARNING,
                   back_holds == PSI_YES ? _ ("The link goes only the other way: {1}")
                                         : _ ("The link is one-way: {1} fails"),
                   "t", back)
        ->link = back;
  psi_notes_repairs (finding->notes, 0, finding->account);
  add_scopes (finding->notes, network->situation, link);
}

static void
explain_pair (PsiFinding *finding, PsiBudget *budget)
{
  const PsiOverview *overview = finding->overview;
  PsiSituation *situation = overview->network->situation;

  finding->meeting = psi_meeting_new (
      situation, &g_array_index (overview->prefixes, PsiPrefix, finding->prefixes[0]),
      &g_array_index (overview->prefixes, PsiPrefix, finding->prefixes[1]), budget);
  if (finding->meeting == NULL)
    return;
  psi_notes_rule_set (finding->notes, 0, situation);
  psi_notes_meeting (finding->notes, 0, situation, finding->meeting);
  finding->account = psi_account_new (situation, finding->meeting->conditions,
                                      finding->meeting->repairable, budget);
  if (finding->account != NULL)
    psi_notes_demands (finding->notes, finding->account);
}

void
psi_finding_work (gpointer data, PsiBudget *budget)
{
  PsiFinding *finding = data;
  const PsiContext *context = &finding->overview->context;

  if (finding->kind == PSI_ASK_LAWS) {
    PsiLaws laws =
        psi_laws_search (context->calculus, finding->law_names, finding->law_facts, 0, budget);

    psi_notes_laws (finding->notes, 0, context->store, &laws);
  } else if (finding->kind == PSI_ASK_RUNS &&
             !psi_situation_can_mention (finding->overview->network->situation, finding->link)) {
    psi_notes_add (finding->notes, 0, PSI_TONE_WARNING,
                   _ ("A name that is restricted under a case or a replication cannot be followed "
                      "through runs."),
                   "");
  } else if (finding->kind == PSI_ASK_RUNS) {
    finding->runs = psi_runs_new (finding->overview->network->situation, finding->question,
                                  psi_list_of (context->store, finding->link), finding->tau_only,
                                  PSI_DEFAULT_RUN_STATES, budget);
    psi_notes_runs (finding->notes, 0, finding->runs, FALSE);
  } else {
    (finding->kind == PSI_ASK_LINK ? explain_link : explain_pair) (finding, budget);
    if (finding->account == NULL)
      add_stop (finding->notes, budget);
  }
}

PsiFinding *
psi_finding_ref (PsiFinding *finding)
{
  return g_atomic_rc_box_acquire (finding);
}

static void
finding_clear (gpointer data)
{
  PsiFinding *finding = data;

  g_ptr_array_unref (finding->notes);
  g_clear_pointer (&finding->runs, psi_runs_free);
  g_clear_pointer (&finding->account, psi_account_free);
  g_clear_pointer (&finding->meeting, psi_meeting_free);
  psi_overview_unref (finding->overview);
}

void
psi_finding_unref (gpointer finding)
{
  g_atomic_rc_box_release_full (finding, finding_clear);
}
