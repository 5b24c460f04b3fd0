#include "semantics/rulesets/contrast.h"

#include "semantics/ranges.h"

#define NO_PARTNER (G_MAXUINT - 1)

typedef struct {
  guint offers[2]; /* numbered as in the first step */
  const PsiTerm *subject;
  const PsiList *objects;
} Key;

static guint
key_hash (gconstpointer data)
{
  const Key *key = data;

  return ((key->offers[0] * 31 + key->offers[1]) * 31 + g_direct_hash (key->subject)) * 31 +
         g_direct_hash (key->objects);
}

static gboolean
key_equal (gconstpointer first, gconstpointer second)
{
  return memcmp (first, second, sizeof (Key)) == 0;
}

static guint
offer_number (const PsiOffer *offer, const guint *offers)
{
  if (offer == NULL)
    return NO_PARTNER;
  return offers != NULL ? offers[offer->index] : offer->index;
}

static Key *
keys_of (const PsiStep *step, const guint *offers, gboolean with_subjects)
{
  Key *keys = g_new (Key, step->transitions->len + 1);

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    PsiLabel label = transition->label;
    const PsiList *renamed;

    /* Without a subject, the message's new names start at the first again. */
    if (!with_subjects)
      label = psi_range_output (step->context.store, step->known, NULL, label.objects, &renamed);
    keys[i] = (Key){ { offer_number (transition->offer, offers),
                       offer_number (transition->partner, offers) },
                     label.subject,
                     label.objects };
  }
  return keys;
}

static guint *
find_counterparts (const PsiStep *step, const Key *keys, const PsiStep *other, Key *other_keys)
{
  g_autoptr (GHashTable) first_with = g_hash_table_new (key_hash, key_equal);
  guint *counterparts = g_new (guint, step->transitions->len + 1);

  for (guint i = other->transitions->len; i-- > 0;)
    g_hash_table_replace (first_with, &other_keys[i], &other_keys[i]);
  for (guint i = 0; i < step->transitions->len; i++) {
    const Key *found = g_hash_table_lookup (first_with, &keys[i]);
    gboolean would_list = other->context.semantics != PSI_SEMANTICS_REDUCTION ||
                          psi_step_transition (step, i)->label.kind == PSI_LABEL_TAU;

    if (found != NULL)
      counterparts[i] = (guint) (found - other_keys);
    else
      counterparts[i] = would_list && other->stop == PSI_STOP_NONE ? PSI_ONLY_HERE : PSI_UNPAIRED;
  }
  return counterparts;
}

PsiContrast
psi_contrast_steps (const PsiStep *first, const PsiStep *second, const guint *offers)
{
  gboolean with_subjects = first->context.semantics != PSI_SEMANTICS_LATE &&
                           second->context.semantics != PSI_SEMANTICS_LATE;
  g_autofree Key *first_keys = keys_of (first, NULL, with_subjects);
  g_autofree Key *second_keys = keys_of (second, offers, with_subjects);

  return (PsiContrast){ { find_counterparts (first, first_keys, second, second_keys),
                          find_counterparts (second, second_keys, first, first_keys) } };
}

void
psi_contrast_clear (PsiContrast *contrast)
{
  g_clear_pointer (&contrast->counterparts[0], g_free);
  g_clear_pointer (&contrast->counterparts[1], g_free);
}
