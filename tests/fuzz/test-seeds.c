#include "fuzz/exercise.h"

/* Each seed, and each of its beginnings, which end in the middle of every construct. */
static void
test_seeds (gconstpointer target)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fuzz", "seeds", target, NULL);
  g_autoptr (GDir) directory = g_dir_open (path, 0, NULL);
  const char *name;
  guint count = 0;

  for (; (name = g_dir_read_name (directory)) != NULL; count++) {
    g_autofree char *file = g_build_filename (path, name, NULL);
    g_autofree char *data = NULL;
    gsize size = 0;

    g_test_message ("%s", name);
    g_assert_true (g_file_get_contents (file, &data, &size, NULL));
    for (gsize length = 0; length <= size; length++)
      fuzz_exercise (target, (const guint8 *) data, length);
  }
  g_assert_cmpuint (count, >, 0);
}

int
main (int argc, char **argv)
{
  static const char *const targets[] = { FUZZ_TARGETS };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (targets); i++) {
    g_autofree char *path = g_strconcat ("/seeds/", targets[i], NULL);

    g_test_add_data_func (path, targets[i], test_seeds);
  }
  return g_test_run ();
}
