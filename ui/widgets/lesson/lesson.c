#include "widgets/lesson/lesson.h"

#include "base/i18n.h"
#include "widgets/shell/markup.h"

#include <gio/gio.h>

#define EXAMPLES "/org/psiscope/Psiscope/examples/"

const PsiLessonTopic psi_lesson_topics[] = {
  { "basics", N_ ("From Pi to Psi") },
  { "paper", N_ ("Frames and Provenances") },
  { "connectivity", N_ ("Connectivity") },
  { "rules", N_ ("Why These Rules") },
  { "equivalence", N_ ("Equivalences") },
  { "encodings", N_ ("Encodings") },
  { NULL },
};

static void
step_free (gpointer data)
{
  PsiLessonStep *step = data;

  g_free (step->heading);
  g_free (step->text);
  g_free (step->view);
  g_free (step->process);
  g_free (step->env);
  g_free (step->semantics);
  g_free (step->follow);
  g_free (step->select);
  g_ptr_array_unref (step->actions);
  g_free (step);
}

static void
lesson_clear (gpointer data)
{
  PsiLesson *lesson = data;

  g_free (lesson->name);
  g_free (lesson->title);
  g_free (lesson->summary);
  g_free (lesson->topic);
  g_free (lesson->order);
  g_free (lesson->model);
  g_ptr_array_unref (lesson->steps);
}

PsiLesson *
psi_lesson_ref (PsiLesson *lesson)
{
  return g_atomic_rc_box_acquire (lesson);
}

void
psi_lesson_unref (PsiLesson *lesson)
{
  g_atomic_rc_box_release_full (lesson, lesson_clear);
}

typedef struct {
  const char *key;
  char **field;
} Field;

static char **
find_field (const Field *fields, const char *key)
{
  while (fields->key != NULL && !g_str_equal (fields->key, key))
    fields++;
  return fields->field;
}

static char **
step_field (PsiLessonStep *step, const char *key)
{
  const Field fields[] = {
    { "step", &step->heading },    { "text", &step->text },     { "view", &step->view },
    { "process", &step->process }, { "env", &step->env },       { "semantics", &step->semantics },
    { "follow", &step->follow },   { "select", &step->select }, { NULL },
  };

  if (!g_str_equal (key, "action"))
    return find_field (fields, key);
  g_ptr_array_add (step->actions, NULL);
  return (char **) &step->actions->pdata[step->actions->len - 1];
}

/* Where the key's value goes. NULL if the key means nothing here. */
static char **
lesson_field (PsiLesson *lesson, const char *key)
{
  const Field fields[] = {
    { "title", &lesson->title },
    { "summary", &lesson->summary },
    { "topic", &lesson->topic },
    { "order", &lesson->order },
    { NULL },
  };

  if (g_str_equal (key, "step")) {
    PsiLessonStep *step = g_new0 (PsiLessonStep, 1);

    step->actions = g_ptr_array_new_with_free_func (g_free);
    g_ptr_array_add (lesson->steps, step);
  }
  if (lesson->steps->len == 0)
    return find_field (fields, key);
  return step_field (lesson->steps->pdata[lesson->steps->len - 1], key);
}

/* line follows the `#:`. Returns the field that it filled, or NULL. */
static char **
read_line (PsiLesson *lesson, char *line, char **previous)
{
  char *colon = strchr (line, ':');

  if (g_str_has_prefix (line, "  ")) {
    if (previous != NULL) {
      g_autofree char *start = *previous;

      *previous = g_strchug (g_strconcat (start, " ", g_strstrip (line), NULL));
    }
    return previous;
  }
  if (colon == NULL)
    return NULL;
  *colon = '\0';

  char **field = lesson_field (lesson, g_strstrip (line));

  if (field == NULL || *field != NULL)
    return NULL;
  *field = g_strdup (g_strstrip (colon + 1));
  return field;
}

static void
warn_of_line (PsiSource *source, PsiSpan span, PsiDiagnostics *diagnostics)
{
  PsiDiagnostic *warning = psi_diagnostics_add (diagnostics, PSI_SEVERITY_WARNING, source, span,
                                                "%s", _ ("the lesson cannot use this line"));

  warning->hint = g_strdup (
      _ ("a lesson has one “title”, “summary”, “topic” and “order”; each “step” then has one "
         "“text”, “view”, “process”, “env”, “semantics”, “follow” and “select”, and any “action”"));
}

PsiLesson *
psi_lesson_parse (PsiSource *source, PsiDiagnostics *diagnostics)
{
  g_autoptr (PsiLesson) lesson = g_atomic_rc_box_new0 (PsiLesson);
  g_autoptr (GString) model = g_string_new (NULL);
  char **field = NULL;

  lesson->steps = g_ptr_array_new_with_free_func (step_free);
  for (guint32 start = 0, end; start < source->length; start = end + 1) {
    const char *line = source->text + start;

    end = start + strcspn (line, "\n");
    if (line[0] != '#' || line[1] != ':') {
      g_string_append_c (g_string_append_len (model, line, end - start), '\n');
      continue;
    }

    g_autofree char *rest = g_strchomp (g_strndup (line + 2, end - start - 2));

    if (*rest == '\0')
      continue;
    field = read_line (lesson, rest, field);
    if (field == NULL && lesson->title != NULL && diagnostics != NULL)
      warn_of_line (source, (PsiSpan){ start, end }, diagnostics);
  }
  if (lesson->title == NULL)
    return NULL;
  lesson->model = g_strconcat (g_strstrip (model->str), "\n", NULL);
  return g_steal_pointer (&lesson);
}

PsiLesson *
psi_lesson_load (const char *name)
{
  g_autofree char *path = g_strconcat (EXAMPLES, name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, 0, NULL);

  if (bytes == NULL)
    return NULL;

  g_autoptr (PsiSource) source = psi_source_new (name, g_bytes_get_data (bytes, NULL));
  PsiLesson *lesson = psi_lesson_parse (source, NULL);

  if (lesson != NULL)
    lesson->name = g_strdup (name);
  return lesson;
}

static int
topic_index (const PsiLesson *lesson)
{
  int i = 0;

  while (psi_lesson_topics[i].key != NULL && g_strcmp0 (psi_lesson_topics[i].key, lesson->topic))
    i++;
  return i;
}

static int
order (const PsiLesson *lesson)
{
  return lesson->order != NULL ? (int) g_ascii_strtoll (lesson->order, NULL, 10) : 0;
}

static int
compare_lessons (gconstpointer a, gconstpointer b)
{
  const PsiLesson *first = *(PsiLesson *const *) a;
  const PsiLesson *second = *(PsiLesson *const *) b;

  if (topic_index (first) != topic_index (second))
    return topic_index (first) - topic_index (second);
  if (order (first) != order (second))
    return order (first) - order (second);
  return g_strcmp0 (first->name, second->name);
}

GPtrArray *
psi_lessons_load (void)
{
  g_auto (GStrv) names = g_resources_enumerate_children (EXAMPLES, 0, NULL);
  GPtrArray *lessons = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_lesson_unref);

  for (guint i = 0; names[i] != NULL; i++) {
    PsiLesson *lesson = psi_lesson_load (names[i]);

    if (lesson != NULL)
      g_ptr_array_add (lessons, lesson);
  }
  g_ptr_array_sort (lessons, compare_lessons);
  return lessons;
}

char *
psi_lesson_markup (const char *text)
{
  return psi_code_markup (text != NULL && *text != '\0' ? _ (text) : "");
}
