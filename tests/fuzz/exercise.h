/* What the fuzzers do with their bytes. The tests run the same on every seed, where findings are
 * kept. Anything wrong aborts. */
#pragma once

#include <glib.h>

/* target is a dialect's key, for a whole file, or "typed", for what is typed in a model's scope. */
void fuzz_exercise (const char *target, const guint8 *data, gsize size);
