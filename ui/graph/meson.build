graph_sources = files(
  'arrows.c',
  'child-ask.c',
  'child-serve.c',
  'geometry.c',
  'graph-scene.c',
  'graph.c',
  'graphviz.c',
  'ground.c',
  'layout.c',
  'place.c',
  'route.c',
)
