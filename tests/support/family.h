/* Models of any size, for tests and benchmarks.
 *
 *   toggles N   2^N states and N·2^N edges
 *   chain N     one-place buffers joined by private channels
 *   pipe N      the same, passing names
 *   clients N   equal clients with private names: (N+1)(N+2)/2 states
 *   flood N     a message floods a ring of one-way links whose nodes fall asleep; for τ steps only
 */
#pragma once

#include <glib.h>

char *test_family (const char *family, guint n);
