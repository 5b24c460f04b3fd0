#include "widgets/compare/game-page.h"

#include "base/i18n.h"
#include "state/evidence-path.h"
#include "widgets/compare/pieces.h"
#include "widgets/step/checked-entry.h"

#define WORK_LIMIT (30 * PSI_WORK_PER_SECOND)
#define CHOICES_AT_A_TIME 30
#define TURNS_SHOWN 30

struct _PsiGamePage {
  AdwBin parent_instance;

  PsiSession *session;
  PsiJob *job;
  PsiComparison *comparison;
  PsiPlay *play; /* the job's while that runs */
  guint n_listed;

  GtkToggleButton *as_attacker;
  GtkToggleButton *as_defender;
  GtkWidget *links;
  GtkScrollable *viewport;
  GtkWidget *table;
  GtkWidget *log;
  GtkLabel *prompt;
  GtkListBox *choices;
  GtkWidget *typed;
  PsiCheckedEntry *extension;
  PsiCheckedEntry *condition;
};

G_DEFINE_FINAL_TYPE (PsiGamePage, psi_game_page, ADW_TYPE_BIN)

typedef enum { START, CHOOSE, EXTEND, CHALLENGE, UNDO } Deed;

typedef struct {
  Deed deed;
  guint index; /* START: the role */
  const PsiTerm *term;
  PsiComparison *comparison;
  PsiPlay *play;
  gboolean refused;
  gboolean had_focus;
} Move;

static void
move_free (gpointer data)
{
  Move *move = data;

  g_clear_pointer (&move->play, psi_play_unref);
  psi_comparison_unref (move->comparison);
  g_free (move);
}

static void
move_work (gpointer data, PsiBudget *budget)
{
  Move *move = data;

  if (move->deed == START)
    move->play = psi_play_new (move->comparison, move->index, budget);
  else if (move->deed == CHOOSE)
    (move->play->role == PSI_ROLE_ATTACKER ? psi_play_attack
                                           : psi_play_reply) (move->play, move->index, budget);
  else if (move->deed == EXTEND)
    psi_play_extend (move->play, move->term, budget);
  else if (move->deed == CHALLENGE)
    move->refused = !psi_play_challenge (move->play, move->term, budget);
  else
    psi_play_undo (move->play, budget);
}

static const PsiTurn *
turn_at (const PsiPlay *play, guint index)
{
  return &g_array_index (play->turns, PsiTurn, index);
}

static void
append_told (PsiGamePage *self, GtkWidget *box, PsiFormulaVoice *voice)
{
  psi_compare_append_told (box, self->session, voice, self->comparison->context.store);
}

static GtkWidget *
add_position (PsiGamePage *self, guint index, const PsiPosition *position)
{
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();
  GtkWidget *content;

  gtk_box_append (GTK_BOX (self->log), psi_compare_card (index + 1, &content));
  psi_narrate_position (&voice.voice, position);
  append_told (self, content, &voice);
  return content;
}

static void
add_turn (PsiGamePage *self, guint index)
{
  const PsiTurn *turn = turn_at (self->play, index);
  const PsiRound *round = &turn->round;
  GtkWidget *content = add_position (self, index, &round->position);
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  gtk_box_append (GTK_BOX (content), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  psi_narrate_attack (&voice.voice, self->play->game, &round->attack);
  append_told (self, content, &voice);
  if (turn->chosen != PSI_NO_TURN && round->attack.kind != PSI_ATTACK_EXTEND)
    psi_narrate_reply (&voice.voice, &round->attack,
                       &g_array_index (round->replies, PsiReply, turn->chosen));
  else
    psi_narrate_defeat (&voice.voice, self->play->game, round);
  append_told (self, content, &voice);
  if (turn->blunder)
    gtk_box_append (GTK_BOX (content),
                    psi_compare_note (_ ("Your move here threw the win away."), "warning"));
  if (turn->repeats != PSI_NO_TURN) {
    g_autofree char *note = g_strdup_printf (
        _ ("That repeats position %u. A play that goes on for ever is the defender’s win."),
        turn->repeats + 1);

    gtk_box_append (GTK_BOX (content), psi_compare_note (note, "accent"));
  }
}

static const GArray *
choices_of (const PsiPlay *play)
{
  return play->phase == PSI_PLAY_REPLY ? turn_at (play, play->turns->len - 1)->round.replies
                                       : play->attacks;
}

static void
remove_rows_from (GtkListBox *list, guint index)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, (int) index)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

/* A last row that stands for no choice lists more of them. */
static void
list_more_choices (PsiGamePage *self)
{
  const PsiPlay *play = self->play;
  const GArray *choices = choices_of (play);
  guint end = MIN (choices->len, self->n_listed + CHOICES_AT_A_TIME);
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  remove_rows_from (self->choices, self->n_listed);
  for (; self->n_listed < end; self->n_listed++) {
    if (play->phase == PSI_PLAY_REPLY)
      psi_narrate_reply (&voice.voice, &turn_at (play, play->turns->len - 1)->round.attack,
                         &g_array_index (choices, PsiReply, self->n_listed));
    else
      psi_narrate_attack (&voice.voice, play->game,
                          &g_array_index (choices, PsiAttack, self->n_listed));
    gtk_list_box_append (self->choices,
                         psi_compare_told (self->session, &voice, play->comparison->context.store));
  }
  if (end < choices->len)
    gtk_list_box_append (self->choices, psi_compare_note (_ ("Show More"), "accent"));
  gtk_widget_set_visible (GTK_WIDGET (self->choices), end > 0);
}

static const char *
prompt_of (const PsiPlay *play)
{
  gboolean attacks = play->role == PSI_ROLE_ATTACKER;

  switch (play->phase) {
  case PSI_PLAY_ATTACK:
    return _ ("Your attack:");
  case PSI_PLAY_REPLY:
    return turn_at (play, play->turns->len - 1)->more_replies
               ? _ ("Your reply (those with the fewest τ steps are listed):")
               : _ ("Your reply:");
  case PSI_PLAY_ATTACKER_WON:
    return attacks ? _ ("You win: the computer has no reply.") : _ ("You lose: there is no reply.");
  case PSI_PLAY_DEFENDER_WON:
    return attacks ? _ ("You lose: there is no attack left.")
                   : _ ("You win: the computer has no attack left.");
  default:
    return _ ("The work stopped before this move was done. Take it back, or start again.");
  }
}

/* Keeps the position in play in view, with as many of the choices under it as fit. */
static gboolean
scroll_to_present (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PsiGamePage *self = PSI_GAME_PAGE (widget);
  GtkWidget *last = gtk_widget_get_last_child (self->log);
  GtkWidget *before = last != NULL ? gtk_widget_get_prev_sibling (last) : NULL;
  graphene_rect_t bounds;

  if (last != NULL && gtk_widget_get_mapped (last) && gtk_widget_get_height (last) == 0)
    return G_SOURCE_CONTINUE;
  if (last != NULL &&
      gtk_widget_compute_bounds (before != NULL ? before : last, self->table, &bounds))
    gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (self->viewport), bounds.origin.y);
  return G_SOURCE_REMOVE;
}

static void
show_play (PsiGamePage *self)
{
  const PsiPlay *play = self->play;
  guint n_turns = play != NULL ? play->turns->len : 0;
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  psi_compare_empty_box (self->log);
  remove_rows_from (self->choices, 0);
  self->n_listed = 0;
  gtk_widget_set_sensitive (self->table, TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->choices), FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->extension), play != NULL && psi_play_can_extend (play));
  gtk_widget_set_visible (self->typed, play != NULL && psi_play_can_challenge (play));
  gtk_label_set_text (self->prompt, play != NULL ? prompt_of (play) : "");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "game.undo",
                                 play != NULL && psi_play_can_undo (play));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "game.step", play != NULL);
  if (play == NULL)
    return;

  if (play->comparison->game == PSI_GAME_NONE)
    voice.voice.text (&voice.voice,
                      _ ("Structural congruence has no game. This is the strong one."));
  else if (!psi_comparison_starts_as_given (play->comparison))
    psi_narrate_setting (&voice.voice, play->comparison);
  append_told (self, self->log, &voice);
  for (guint i = n_turns - MIN (n_turns, TURNS_SHOWN); i < n_turns; i++)
    add_turn (self, i);
  if (n_turns == 0 || turn_at (play, n_turns - 1)->chosen != PSI_NO_TURN)
    add_position (self, n_turns, &play->position);
  list_more_choices (self);
  gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_present, NULL, NULL);
}

static gboolean
psi_game_page_grab_focus (GtkWidget *widget)
{
  PsiGamePage *self = PSI_GAME_PAGE (widget);
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->choices, 0);

  return gtk_widget_grab_focus (first != NULL ? GTK_WIDGET (first)
                                              : GTK_WIDGET (self->as_attacker));
}

static void
move_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiGamePage *self = owner;
  Move *move = data;

  g_clear_pointer (&self->play, psi_play_unref);
  self->play = psi_play_ref (move->play);
  show_play (self);
  if (move->refused && stop == PSI_STOP_NONE) {
    psi_checked_entry_complain (self->condition, _ ("Neither side entails that."));
    gtk_widget_grab_focus (GTK_WIDGET (self->condition));
    return;
  }
  gtk_editable_set_text (GTK_EDITABLE (psi_checked_entry_get_entry (self->extension)), "");
  gtk_editable_set_text (GTK_EDITABLE (psi_checked_entry_get_entry (self->condition)), "");
  if (move->had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

static const PsiJobKind move_job = {
  .title = N_ ("Choosing a move"),
  .limit = WORK_LIMIT,
  .work = move_work,
  .done = move_done,
  .free = move_free,
};

static gboolean
is_ready (const PsiGamePage *self)
{
  return self->play != NULL && !psi_job_is_running (self->job);
}

static void
make_move (PsiGamePage *self, Move move)
{
  if (move.deed != START && !is_ready (self))
    return;
  move.comparison = psi_comparison_ref (self->comparison);
  move.play = move.deed != START ? psi_play_ref (self->play) : NULL;
  move.had_focus = (gtk_widget_get_state_flags (self->table) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
  /* The rows are about to go, and the focus would be lost with them. */
  if (move.had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self->as_attacker));
  gtk_widget_set_sensitive (self->table, FALSE);
  psi_job_start_eagerly (self->job, g_memdup2 (&move, sizeof move));
}

static void
restart (PsiGamePage *self)
{
  gboolean defends = gtk_toggle_button_get_active (self->as_defender);

  psi_job_drop (self->job);
  g_clear_pointer (&self->play, psi_play_unref);
  show_play (self);
  if (self->comparison != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    make_move (self, (Move){ START, defends ? PSI_ROLE_DEFENDER : PSI_ROLE_ATTACKER });
}

static void
choose (PsiGamePage *self, GtkListBoxRow *row)
{
  guint index = (guint) gtk_list_box_row_get_index (row);

  if (index < self->n_listed) {
    make_move (self, (Move){ CHOOSE, index });
  } else if (is_ready (self)) {
    list_more_choices (self);
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->choices, (int) index)));
  }
}

static void
play_typed (PsiGamePage *self, GtkEntry *entry)
{
  gboolean extends = entry == psi_checked_entry_get_entry (self->extension);
  const PsiModel *model = psi_session_get_model (self->session);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *complaint = NULL;
  const PsiTerm *term;

  if (!is_ready (self) || text[0] == '\0')
    return;
  term = (extends ? psi_model_parse_facts : psi_model_parse_guard) (model, "", text, diagnostics);
  if (term == NULL)
    complaint = psi_compare_complaint (diagnostics);
  else if (extends)
    make_move (self, (Move){ EXTEND, .term = term });
  else if (term->n == 1)
    make_move (self, (Move){ CHALLENGE, .term = term->items[0] });
  else
    complaint = g_strdup (_ ("Challenge one condition at a time."));
  if (complaint != NULL)
    psi_checked_entry_complain (extends ? self->extension : self->condition, complaint);
}

static void
undo (GtkWidget *widget, const char *action, GVariant *parameter)
{
  make_move (PSI_GAME_PAGE (widget), (Move){ UNDO });
}

static void
step (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiGamePage *self = PSI_GAME_PAGE (widget);
  guint side = g_variant_get_uint32 (parameter);

  if (is_ready (self)) {
    g_autoptr (GArray) path = psi_path_in_play (self->play, side);

    psi_compare_open_path (widget, self->session, &self->comparison->start, side, path);
  }
}

void
psi_game_page_show (PsiGamePage *self, PsiComparison *comparison)
{
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  self->comparison = comparison != NULL ? psi_comparison_ref (comparison) : NULL;
  restart (self);
}

void
psi_game_page_set_role (PsiGamePage *self, PsiRole role)
{
  gtk_toggle_button_set_active (role == PSI_ROLE_DEFENDER ? self->as_defender : self->as_attacker,
                                TRUE);
  restart (self);
}

static void
psi_game_page_map (GtkWidget *widget)
{
  PsiGamePage *self = PSI_GAME_PAGE (widget);

  GTK_WIDGET_CLASS (psi_game_page_parent_class)->map (widget);
  if (self->play == NULL && !psi_job_is_running (self->job))
    restart (self);
}

static void
psi_game_page_dispose (GObject *object)
{
  PsiGamePage *self = PSI_GAME_PAGE (object);

  g_clear_pointer (&self->job, psi_job_free);
  g_clear_pointer (&self->play, psi_play_unref);
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_game_page_parent_class)->dispose (object);
}

static void
psi_game_page_class_init (PsiGamePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_game_page_dispose;
  widget_class->map = psi_game_page_map;
  widget_class->grab_focus = psi_game_page_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/game-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, as_attacker);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, as_defender);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, links);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, viewport);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, table);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, log);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, prompt);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, choices);
  gtk_widget_class_bind_template_child (widget_class, PsiGamePage, typed);
  gtk_widget_class_bind_template_callback (widget_class, restart);
  gtk_widget_class_bind_template_callback (widget_class, choose);
  gtk_widget_class_install_action (widget_class, "game.undo", NULL, undo);
  gtk_widget_class_install_action (widget_class, "game.step", "u", step);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_BackSpace, 0, "game.undo", NULL);
}

static PsiCheckedEntry *
add_entry (PsiGamePage *self, const char *name, const char *label)
{
  PsiCheckedEntry *checked = psi_checked_entry_new (name, label);
  GtkEntry *entry = psi_checked_entry_get_entry (checked);

  gtk_entry_set_placeholder_text (entry, label);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (play_typed), self);
  gtk_box_append (GTK_BOX (self->typed), GTK_WIDGET (checked));
  return checked;
}

static void
psi_game_page_init (PsiGamePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->extension = add_entry (self, "game-extension", _ ("Extend the environment by…"));
  self->condition = add_entry (self, "game-condition", _ ("Challenge a condition…"));
  gtk_box_append (GTK_BOX (self->links), psi_compare_step_links ("game.step", 0));
}

PsiGamePage *
psi_game_page_new (PsiSession *session)
{
  PsiGamePage *self = g_object_new (PSI_TYPE_GAME_PAGE, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &move_job, self);
  return self;
}
