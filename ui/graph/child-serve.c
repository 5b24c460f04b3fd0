/* The only file that calls Graphviz, through what versions 2.42 to 14 have in common. */
#include "graph/child.h"

#include <gvc.h>
#include <locale.h>
#include <stdio.h>
#include <sys/resource.h>

/* It also ends a child whose parent has died. */
#define MAX_CPU_SECONDS 20

static void
limit_resources (void)
{
  setrlimit (RLIMIT_CPU, &(struct rlimit){ MAX_CPU_SECONDS, MAX_CPU_SECONDS + 1 });
  setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 });
}

static Agraph_t *
read_graph (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  char buffer[1 << 15];
  gsize n;

  while ((n = fread (buffer, 1, sizeof buffer, stdin)) > 0)
    g_string_append_len (text, buffer, n);
  return agmemread (text->str);
}

static void
print_point (pointf point)
{
  printf (" %.2f %.2f", point.x, -point.y);
}

static void
print_edge (Agedge_t *edge)
{
  char attribute[] = "id";
  const char *id = agget (edge, attribute);
  const splines *route = ED_spl (edge);

  /* A layout can succeed and still leave an edge without a route. */
  if (id == NULL || route == NULL || route->size != 1)
    return;
  printf ("e %s", id);
  print_point (ED_label (edge) != NULL ? ED_label (edge)->pos : route->list[0].list[0]);
  printf (" %u", (guint) route->list[0].size);
  for (guint i = 0; i < (guint) route->list[0].size; i++)
    print_point (route->list[0].list[i]);
  printf ("\n");
}

/* The process ends after one graph, so nothing is freed. */
gboolean
psi_child_serve (void)
{
  static GVC_t *context;
  static Agraph_t *graph;

  setlocale (LC_ALL, "C");
  limit_resources ();
  context = gvContext ();
  graph = read_graph ();
  if (graph == NULL || gvLayout (context, graph, "dot") != 0)
    return FALSE;
  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node)) {
    printf ("n %s", agnameof (node));
    print_point (ND_coord (node));
    printf ("\n");
    for (Agedge_t *edge = agfstout (graph, node); edge != NULL; edge = agnxtout (graph, edge))
      print_edge (edge);
  }
  return fflush (stdout) == 0;
}
