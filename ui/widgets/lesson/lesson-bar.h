/* The text of a lesson's present step. Its buttons use the window's lesson actions. */
#pragma once

#include "widgets/lesson/lesson.h"

#include <adwaita.h>

#define PSI_TYPE_LESSON_BAR (psi_lesson_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsiLessonBar, psi_lesson_bar, PSI, LESSON_BAR, AdwBin)

void psi_lesson_bar_show (PsiLessonBar *self, PsiLesson *lesson, guint index);
