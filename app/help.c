#include "app/help.h"

#include "solvers/input/examples.h"
#include "solvers/input/text.h"

char *help_usage(void) {
  GString *out = g_string_new(
      "Saddle, a workbench for optimization and game theory\n\n"
      "  saddle [FILE…]                 open the window\n"
      "  saddle solve FILE [--json]     print the worked solution\n"
      "  saddle render FILE -o OUT      draw the figure as .png, .svg or .pdf\n"
      "      --step N                   row N of the table, from 0 (default: the last)\n"
      "      --substep M                the M-th step within that row (default: the last)\n"
      "      --size WxH                 in pixels (default: 900x800)\n"
      "  saddle report FILE -o OUT      write the worked solution as .pdf, .tex or .md\n"
      "      --slides                   a PDF with a page for each step instead\n"
      "  saddle generate TOPIC          print a practice exercise\n"
      "      --seed N                   which one (default: 1)\n"
      "  saddle examples                list the built-in exercises\n"
      "  saddle --help [TOPIC]          this text, or the keys of a topic\n"
      "  saddle --version\n\n"
      "FILE is an exercise file, a Gambit .nfg file, - for standard input, or example:NAME.\n"
      "With solve, render and report, --set KEY=VALUE overrides a key; it may be repeated.\n"
      "The exit status is 0 for an answer, 2 for bad input and 1 for anything else.\n\n"
      "Topics:\n");
  for (const Topic *const *topic = TOPICS; *topic; topic++)
    g_string_append_printf(out, "  %-16s %s\n", (*topic)->name, (*topic)->title);
  return g_string_free(out, FALSE);
}

char *help_topic(const Topic *topic) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "%s (topic: %s)\n\n", topic->title, topic->name);
  const Key *key;
  for (int i = 0; (key = topic_key_at(topic, i)); i++) {
    g_autoptr(GPtrArray) options = key_options(topic, key);
    g_autofree char *choices = names_list(options);
    const char *facts[][2] = {{"one of", *choices ? choices : NULL},
                              {"in", key->range},
                              {"default", key->fallback},
                              {"for", key->methods}};
    g_string_append_printf(out, "  %-16s %s\n", key->name, key->help);
    for (gsize k = 0; k < G_N_ELEMENTS(facts); k++)
      if (facts[k][1])
        g_string_append_printf(out, "  %-16s   %s %s\n", "", facts[k][0], facts[k][1]);
  }
  for (const Method *const *method = topic->methods; *method; method++)
    if ((*method)->defaults)
      g_string_append_printf(out, "\nThe method %s has its own default, %s\n", (*method)->name,
                             (*method)->defaults);
  return g_string_free(out, FALSE);
}

char *help_examples(void) {
  GString *out = g_string_new(NULL);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_auto(GStrv) names = examples_of(*topic);
    for (char **name = names; *name; name++) {
      g_autoptr(Document) example = example_open(*name, NULL);
      g_string_append_printf(out, "%-28s %-14s %s\n", *name, (*topic)->name,
                             document_get(example, "title"));
    }
  }
  return g_string_free(out, FALSE);
}
