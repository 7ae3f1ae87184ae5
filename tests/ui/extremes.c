/* The examples with some of their numbers made extreme. Each is refused, or else answered and drawn
 * with nothing amiss in Cairo or any other library. EXTREME_ROUNDS gives a longer run. */
#include "tests/support/support.h"

#include "solvers/input/examples.h"
#include "tests/fuzz/targets.h"

static gboolean replace_some(const GMatchInfo *match, GString *out, gpointer random) {
  static const char *const EXTREMES[] = {"0",     "0",      "1e308", "1e-308", "5e-324",
                                         "1e155", "1e-155", "9e99",  "1e17",   "1e-17",
                                         "3e9",   "inf",    "(0/0)"};
  g_autofree char *number = g_match_info_fetch(match, 0);
  int odds = 2 + (int)strlen(g_match_info_get_string(match)) / 40;
  g_string_append(out, g_rand_int_range(random, 0, odds)
                           ? number
                           : EXTREMES[g_rand_int_range(random, 0, G_N_ELEMENTS(EXTREMES))]);
  return FALSE;
}

static void test_topic(gconstpointer topic) {
  const char *setting = g_getenv("EXTREME_ROUNDS");
  guint rounds = setting ? (guint)g_ascii_strtoull(setting, NULL, 10) : 2;
  g_autoptr(GRegex) numbers = g_regex_new("(?<![\\w.])\\d+\\.?\\d*(e-?\\d+)?", 0, 0, NULL);
  g_auto(GStrv) names = examples_of(topic);
  for (guint k = 0; k < rounds * g_strv_length(names); k++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(k);
    g_autoptr(Document) example = example_open(names[k % g_strv_length(names)], NULL);
    document_change(&example, "title", NULL);
    document_change(&example, "notes", NULL);
    g_autofree char *text =
        g_regex_replace_eval(numbers, example->text, -1, 0, 0, replace_some, random, NULL);
    g_test_message("%s", text);
    fuzz("answer", (const guint8 *)text, strlen(text));
  }
}

int main(int argc, char **argv) {
  test_init(&argc, &argv);
  for (const Topic *const *topic = TOPICS; *topic; topic++) {
    g_autofree char *path = g_strconcat("/extremes/", (*topic)->name, NULL);
    g_test_add_data_func(path, *topic, test_topic);
  }
  return g_test_run();
}
