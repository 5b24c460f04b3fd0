/* The stored form of a trace. Every version that was ever written must keep reading. */
#include "state/trace.h"

#include "base/i18n.h"
#include "report/json.h"

#define FORMAT "psiscope-trace"
#define VERSION 1

char *
psi_trace_to_json (const PsiTrace *trace)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  psi_json_begin_object (builder, NULL);
  psi_json_string (builder, "format", FORMAT);
  psi_json_integer (builder, "version", VERSION);
  psi_json_string (builder, "process", trace->process);
  psi_json_string (builder, "semantics", psi_semantics_name (trace->semantics));
  psi_json_integer (builder, "depth", trace->depth);
  psi_json_begin_array (builder, "moves");
  for (guint i = 0; i < trace->moves->len; i++) {
    const PsiTraceMove *move = &g_array_index (trace->moves, PsiTraceMove, i);

    psi_json_begin_object (builder, NULL);
    if (move->env != NULL) {
      psi_json_string (builder, "env", move->env);
    } else {
      psi_json_string (builder, "label", move->label);
      psi_json_integer (builder, "choice", move->choice);
      psi_json_string (builder, "target", move->target);
    }
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
  json_builder_end_object (builder);
  return psi_json_to_string (builder);
}

static gboolean
refuse_member (const char *key, GError **error)
{
  g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_FORMAT,
               _ ("The trace is damaged: “%s” is missing or has a value that it cannot have."),
               key);
  return FALSE;
}

/* A member that is absent or null leaves *value as it is. */
static gboolean
read_string (JsonObject *object, const char *key, const char **value, GError **error)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node == NULL || JSON_NODE_HOLDS_NULL (node))
    return TRUE;
  if (json_node_get_value_type (node) != G_TYPE_STRING ||
      !g_utf8_validate (json_node_get_string (node), -1, NULL))
    return refuse_member (key, error);
  *value = json_node_get_string (node);
  return TRUE;
}

static gboolean
read_count (JsonObject *object, const char *key, guint most, guint *value, GError **error)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node == NULL)
    return TRUE;
  if (json_node_get_value_type (node) != G_TYPE_INT64 || json_node_get_int (node) < 0 ||
      json_node_get_int (node) > most)
    return refuse_member (key, error);
  *value = json_node_get_int (node);
  return TRUE;
}

static gboolean
read_move (PsiTrace *trace, JsonNode *node, GError **error)
{
  const char *env = NULL, *label = NULL, *target = NULL;
  PsiTraceMove move = { 0 };
  JsonObject *object;

  if (!JSON_NODE_HOLDS_OBJECT (node))
    return refuse_member ("moves", error);
  object = json_node_get_object (node);
  if (!read_string (object, "env", &env, error) || !read_string (object, "label", &label, error) ||
      !read_string (object, "target", &target, error) ||
      !read_count (object, "choice", G_MAXINT, &move.choice, error))
    return FALSE;
  if ((env == NULL) == (label == NULL))
    return refuse_member ("label", error);

  move.env = g_strdup (env);
  move.label = g_strdup (label);
  move.target = g_strdup (target);
  g_array_append_val (trace->moves, move);
  return TRUE;
}

static gboolean
read_version (JsonNode *root, GError **error)
{
  const char *format = NULL;
  guint version = 0;

  if (root != NULL && JSON_NODE_HOLDS_OBJECT (root))
    read_string (json_node_get_object (root), "format", &format, NULL);
  if (g_strcmp0 (format, FORMAT) != 0) {
    g_set_error_literal (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_FORMAT,
                         _ ("This is not a Psiscope trace."));
    return FALSE;
  }

  if (!read_count (json_node_get_object (root), "version", G_MAXINT, &version, error))
    return FALSE;
  if (version == 0)
    return refuse_member ("version", error);
  if (version > VERSION) {
    g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_VERSION,
                 _ ("This trace has format version %u, and needs a later Psiscope."), version);
    return FALSE;
  }
  return TRUE;
}

static gboolean
read_members (PsiTrace *trace, JsonObject *object, GError **error)
{
  JsonNode *moves = json_object_get_member (object, "moves");
  const char *process = NULL, *semantics = NULL;

  if (!read_string (object, "process", &process, error) ||
      !read_string (object, "semantics", &semantics, error) ||
      !read_count (object, "depth", PSI_MAX_STEP_DEPTH, &trace->depth, error))
    return FALSE;
  if (process == NULL)
    return refuse_member ("process", error);
  if (semantics != NULL && !psi_semantics_from_name (semantics, &trace->semantics))
    return refuse_member ("semantics", error);
  if (moves == NULL || !JSON_NODE_HOLDS_ARRAY (moves))
    return refuse_member ("moves", error);

  trace->process = g_strdup (process);
  for (guint i = 0; i < json_array_get_length (json_node_get_array (moves)); i++)
    if (!read_move (trace, json_array_get_element (json_node_get_array (moves), i), error))
      return FALSE;
  return TRUE;
}

/* JSON-GLib's parser recurses, and would run out of stack on a file of brackets. */
static gboolean
nests_too_deeply (const char *text, gsize length)
{
  enum { DEEPEST = 64 };
  char quote = '\0';
  int depth = 0;

  for (gsize i = 0; i < length && depth <= DEEPEST; i++) {
    if (quote != '\0') {
      if (text[i] == '\\')
        i++;
      else if (text[i] == quote)
        quote = '\0';
    } else if (text[i] == '"') {
      quote = '"';
    } else if (text[i] == '[' || text[i] == '{') {
      depth++;
    } else if (text[i] == ']' || text[i] == '}') {
      depth--;
    }
  }
  return depth > DEEPEST;
}

PsiTrace *
psi_trace_from_json (const char *text, gssize length, GError **error)
{
  g_autoptr (PsiTrace) trace = psi_trace_new (NULL);
  g_autoptr (JsonParser) parser = json_parser_new ();
  gsize size = length < 0 ? strlen (text) : (gsize) length;
  JsonNode *root = NULL;

  if (size >= 3 && memcmp (text, "\xef\xbb\xbf", 3) == 0) {
    text += 3;
    size -= 3;
  }
  if (size > 0 && !nests_too_deeply (text, size)) {
    g_autoptr (GError) syntax = NULL;

    if (json_parser_load_from_data (parser, text, size, &syntax)) {
      root = json_parser_get_root (parser);
    } else if (g_strstr_len (text, size, FORMAT) != NULL) {
      g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_FORMAT, _ ("The trace is damaged: %s"),
                   syntax->message);
      return NULL;
    }
  }
  if (!read_version (root, error) || !read_members (trace, json_node_get_object (root), error))
    return NULL;
  return g_steal_pointer (&trace);
}
