#include "solvers/input/examples.h"

#include "solvers/input/nfg.h"
#include "solvers/input/text.h"

static char *resource_text(const Topic *topic, const char *name, const char *ending) {
  g_autofree char *path =
      g_strconcat("/org/saddle/Saddle/examples/", topic->name, "/", name, ending, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

GStrv examples_of(const Topic *topic) {
  g_autofree char *index = resource_text(topic, "index", ".txt");
  return g_strsplit(g_strstrip(index), "\n", -1);
}

Document *example_open(const char *name, GError **error) {
  g_autofree char *source = g_strconcat("example:", name, NULL);
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_auto(GStrv) names = examples_of(*topic);
    for (char **candidate = names; *candidate; candidate++) {
      g_autofree char *text =
          names_match(*candidate, name) ? resource_text(*topic, *candidate, ".saddle") : NULL;
      if (text)
        return document_new(text, source, NULL);
      g_ptr_array_add(known, g_strdup(*candidate));
    }
  }
  input_fail(error, 0,
             "there is no such example; the nearest is '%s', and 'saddle examples' lists all",
             nearest_name(name, known));
  input_error_locate(error, source, "", 0);
  return NULL;
}

Document *document_open(const char *source, GError **error) {
  if (g_str_has_prefix(source, "example:"))
    return example_open(source + strlen("example:"), error);
  g_autofree char *text = text_read(source, error);
  if (!text)
    return NULL;
  gboolean piped = g_str_equal(source, "-");
  g_autofree char *name = piped ? g_strdup("<stdin>") : g_filename_display_name(source);
  if (is_nfg(text) ||
      g_str_has_suffix(source, ".nfg")) { /* with no folder, nothing is saved over it */
    g_autofree char *exercise = nfg_to_exercise(text, error);
    input_error_locate(error, name, text, 0);
    return exercise ? document_new(exercise, name, NULL) : NULL;
  }
  if (piped)
    return document_new(text, name, NULL);
  g_autofree char *folder = g_path_get_dirname(source);
  return document_new(text, name, folder);
}

Prose *topic_note(const Topic *topic) {
  g_autofree char *path =
      g_strconcat("/org/saddle/Saddle/examples/", topic->name, "/note.txt", NULL);
  g_autoptr(GBytes) text = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(text, NULL), "\n", -1);
  Prose *prose = prose_new();
  for (char **line = lines; line[1]; line++)
    prose_add(prose, PROSE_TEXT, "%s", **line ? *line : "$\\ $");
  return prose;
}
