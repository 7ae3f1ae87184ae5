#include "solvers/input/topic.h"

#include "solvers/input/document.h"
#include "solvers/input/text.h"

static const Key COMMON_KEYS[] = {
    {"format", KEY_INTEGER, .help = "The version of the file format", .fallback = "1",
     .range = "[1, 1e9]"},
    {"topic", KEY_TEXT, .help = "Which kind of exercise this is"},
    {"method", KEY_METHOD, SECTION_METHOD, "Method", "The algorithm to step through"},
    {"title", KEY_TEXT, SECTION_MORE, "Title", "A name for the exercise"},
    {"notes", KEY_LINES, SECTION_MORE, "Notes", "What to notice"},
    {"variables", KEY_TEXT, SECTION_MORE, "Variables",
     "The variables in order; needed for names longer than a letter"},
    {"max iterations", KEY_INTEGER, SECTION_MORE, "Iteration limit",
     "The run stops after this many iterations", "10000", "[0, 1e8]"},
    {"seed", KEY_INTEGER, SECTION_MORE, "Seed", "Decides every random choice", "1",
     "[0, 2147483647]"},
    {"view", KEY_VECTOR, SECTION_MORE, "View", "The region to draw: [xmin xmax ymin ymax]"},
};

const Topic *topic_find(const char *name) {
  for (const Topic *const *topic = TOPICS; name && *topic; topic++)
    if (names_match((*topic)->name, name))
      return *topic;
  return NULL;
}

const Method *topic_method(const Topic *topic, const char *name) {
  for (const Method *const *method = topic->methods; *method; method++)
    if (!name || names_match((*method)->name, name))
      return *method;
  return NULL;
}

const Key *topic_key_at(const Topic *topic, int i) {
  const Key *key = topic->keys;
  for (; key->name && i > 0; i--)
    key++;
  return key->name ? key : i < (int)G_N_ELEMENTS(COMMON_KEYS) ? &COMMON_KEYS[i] : NULL;
}

const Key *topic_key(const Topic *topic, const char *name) {
  const Key *key;
  for (int i = 0; (key = topic_key_at(topic, i)) && !names_match(key->name, name);)
    i++;
  return key;
}

gboolean key_serves(const Key *key, const Method *method) {
  if (!key->methods)
    return TRUE;
  g_auto(GStrv) names = g_strsplit(key->methods, " ", -1);
  return g_strv_contains((const char *const *)names, method->name);
}

char *key_fallback(const Key *key, const Method *method) {
  g_autoptr(Document) defaults = document_new(method->defaults ? method->defaults : "", "", NULL);
  const char *special = document_get(defaults, key->name);
  return g_strdup(special ? special : key->fallback);
}

const Choice *key_choice(const Key *key, const char *name) {
  for (const Choice *choice = key->choices; choice->name; choice++)
    if (names_match(choice->name, name))
      return choice;
  return NULL;
}

GPtrArray *key_options(const Topic *topic, const Key *key) {
  GPtrArray *names = g_ptr_array_new();
  for (const Choice *choice = key->choices; choice && choice->name; choice++)
    g_ptr_array_add(names, (gpointer)choice->name);
  if (key->type == KEY_METHOD || key->type == KEY_METHODS)
    for (const Method *const *method = topic->methods; *method; method++)
      g_ptr_array_add(names, (gpointer)(*method)->name);
  return names;
}
