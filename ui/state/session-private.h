#pragma once

#include "state/order.h"
#include "state/session.h"

struct _PsiSession {
  GObject parent_instance;
  PsiJobs *jobs;

  PsiCourse *course; /* NULL without a model */
  GPtrArray *orders; /* PsiOrder *: those that the order job is carrying out on a copy of course */
  PsiJob *order_job;

  PsiJob *step_job;
  PsiStep *step;
  PsiPalette *palette;
  PsiChoice selection;
  /* What to select once the transitions arrive: this transition, else the one of this
   * index, else one with this label. */
  PsiChoice wish;
  guint wished_index;
  char *wished_label;
  guint wished_rank;

  gboolean tidy;
  double scale;
  PsiPointing pointing;

  guint holds;         /* while there are any, changes gather */
  PsiChange changes;   /* not yet announced */
  GPtrArray *farewell; /* PsiModel *: kept until the views have let go of their terms */
};

/* Takes the order. */
void psi_session_order (PsiSession *session, PsiOrder *order);
/* Takes what pointing holds. */
void psi_session_point (PsiSession *session, PsiPointing pointing);
