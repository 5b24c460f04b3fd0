/* Lessons: ordinary models whose `#:` comments guide the reader. docs/lessons.md has the format. */
#pragma once

#include "syntax/source.h"

/* What a step leaves NULL is the model's default. */
typedef struct {
  char *heading;
  char *text;
  char *view;
  char *process;
  char *env;
  char *semantics;
  char *follow;
  char *select;
  GPtrArray *actions; /* "NAME" or "NAME TEXT" */
} PsiLessonStep;

/* Immutable and reference counted. */
typedef struct {
  char *name; /* of a shipped lesson's file; else NULL */
  char *title;
  char *summary;
  char *topic;
  char *order;
  char *model;      /* the text without the lesson's comments */
  GPtrArray *steps; /* PsiLessonStep * */
} PsiLesson;

typedef struct {
  const char *key;
  const char *title; /* to translate */
} PsiLessonTopic;

/* In the gallery's order, ending with a NULL key. */
extern const PsiLessonTopic psi_lesson_topics[];

/* NULL if the text has no title line. Adds a warning for each line that it cannot use. */
PsiLesson *psi_lesson_parse (PsiSource *source, PsiDiagnostics *diagnostics);
PsiLesson *psi_lesson_ref (PsiLesson *lesson);
void psi_lesson_unref (PsiLesson *lesson);

/* A shipped lesson by its file's name, or NULL. */
PsiLesson *psi_lesson_load (const char *name);
/* Every shipped lesson, by topic and order. */
GPtrArray *psi_lessons_load (void);

/* A lesson's sentence as Pango markup, translated if it is a shipped one. */
char *psi_lesson_markup (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiLesson, psi_lesson_unref)
