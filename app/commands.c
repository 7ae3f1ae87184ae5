#include "app/commands.h"

#include "app/help.h"
#include "solvers/base/save.h"
#include "solvers/input/examples.h"
#include "solvers/practice/question.h"
#include "ui/frame/view.h"
#include "ui/report/report.h"
#include "widgets/figure-export.h"

#include <math.h>

enum { SMALLEST_IMAGE = 200, LARGEST_IMAGE = 8000 };

/* Up to this size a figure is laid out pixel for pixel; a larger one is the same, magnified. */
#define NATURAL_PIXELS (1000.0 * 800.0)

typedef struct {
  GStrv files, assignments;
  gboolean json, help, slides;
  char *output, *step, *substep, *size, *seed;
} Options;

static void options_clear(Options *o) {
  g_strfreev(o->files);
  g_strfreev(o->assignments);
  g_free(o->output);
  g_free(o->step);
  g_free(o->substep);
  g_free(o->size);
  g_free(o->seed);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* Bytes as they are: g_print() would recode them for the locale. Takes the text. */
static gboolean print(char *text, GError **error) {
  gboolean written = fputs(text, stdout) >= 0 && fflush(stdout) == 0;
  g_free(text);
  if (!written)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_IO, "cannot write to standard output");
  return written;
}

static Solution *solve_file(const Options *o, GError **error) {
  if (!o->files || o->files[1]) {
    input_fail(error, 0, "give exactly one exercise: a file, - or example:NAME");
    return NULL;
  }
  g_autoptr(Document) document = document_open(o->files[0], error);
  for (char **assignment = o->assignments; document && assignment && *assignment; assignment++)
    if (!document_override(document, *assignment, error))
      return NULL;
  Solution *solution = document ? solve_document(g_steal_pointer(&document), NULL, error) : NULL;
  for (guint i = 0; solution && i < solution->exercise->warnings->len; i++)
    (void)fprintf(stderr, "%s\n", (const char *)solution->exercise->warnings->pdata[i]);
  return solution;
}

static gboolean solve(const Options *o, GError **error) {
  g_autoptr(Solution) solution = solve_file(o, error);
  return solution &&
         print(o->json ? solution_to_json(solution) : solution_to_text(solution), error);
}

static gboolean read_size(const char *text, Page *page, GError **error) {
  g_auto(GStrv) sides = g_strsplit_set(text, "xX", -1);
  gint64 width, height;
  if (g_strv_length(sides) != 2 ||
      !g_ascii_string_to_signed(sides[0], 10, SMALLEST_IMAGE, LARGEST_IMAGE, &width, NULL) ||
      !g_ascii_string_to_signed(sides[1], 10, SMALLEST_IMAGE, LARGEST_IMAGE, &height, NULL))
    return input_fail(error, 0, "--size must be WIDTHxHEIGHT, each from %d to %d", SMALLEST_IMAGE,
                      LARGEST_IMAGE);
  *page = (Page){(double)width, (double)height};
  return TRUE;
}

/* By default the last step of the last row. */
static gboolean read_step(const Options *o, const Solution *solution, int *index, GError **error) {
  const Steps *steps = solution->steps;
  int last_row = steps_get(steps, steps_count(steps) - 1).row;
  gint64 row = last_row;
  if (o->step && !g_ascii_string_to_signed(o->step, 10, 0, last_row, &row, NULL))
    return input_fail(error, 0, "--step must be a whole number from 0 to %d for this exercise",
                      last_row);
  int first = steps_first_of_row(steps, (int)row);
  gint64 count =
      (row < last_row ? steps_first_of_row(steps, (int)row + 1) : steps_count(steps)) - first;
  gint64 substep = MAX(count, 1);
  if (o->substep && !g_ascii_string_to_signed(o->substep, 10, 1, MAX(count, 1), &substep, NULL))
    return input_fail(error, 0, "--substep must be a whole number from 1 to %d for this step",
                      (int)count);
  *index = first + (int)substep - 1;
  return TRUE;
}

static gboolean render(const Options *o, GError **error) {
  ImageFormat format = o->output ? image_format_of(o->output) : IMAGE_UNKNOWN;
  Page page = {0};
  int step = 0;
  if (format == IMAGE_UNKNOWN)
    return input_fail(error, 0, "give -o with a file name that ends in .png, .svg or .pdf");
  if (!read_size(o->size ? o->size : "900x800", &page, error))
    return FALSE;
  g_autoptr(Solution) solution = solve_file(o, error);
  if (!solution || !read_step(o, solution, &step, error))
    return FALSE;

  double zoom = fmax(1, sqrt(page.width * page.height / NATURAL_PIXELS));
  page.width /= zoom;
  page.height /= zoom;
  g_autoptr(Figure) figure = figure_of(solution, step);
  g_autoptr(GBytes) bytes = figure_export(figure, format, page, zoom);
  if (!bytes) {
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "the figure could not be drawn");
    return FALSE;
  }
  return save_bytes(o->output, bytes, error);
}

static gboolean report(const Options *o, GError **error) {
  if (!o->output)
    return input_fail(error, 0, "give -o with a file name that ends in .pdf, .tex or .md");
  g_autoptr(Solution) solution = solve_file(o, error);
  return solution && report_write(solution, o->output, o->slides, error);
}

static gboolean generate(const Options *o, GError **error) {
  const Topic *topic = o->files && !o->files[1] ? topic_find(o->files[0]) : NULL;
  guint64 seed = 1;
  if (!topic)
    return input_fail(error, 0, "give exactly one topic; 'saddle --help' lists them");
  if (o->seed && !g_ascii_string_to_unsigned(o->seed, 10, 0, G_MAXUINT32, &seed, NULL))
    return input_fail(error, 0, "--seed must be a whole number from 0 to %u", G_MAXUINT32);
  return print(practice_generate(topic, (guint32)seed), error);
}

static gboolean list_examples(const Options *o, GError **error) {
  if (o->files)
    return input_fail(error, 0, "'examples' takes no arguments");
  return print(help_examples(), error);
}

static gboolean show_help(const Options *o, GError **error) {
  const Topic *topic = o->files ? topic_find(o->files[0]) : NULL;
  return print(topic ? help_topic(topic) : help_usage(), error);
}

static gboolean show_version(const Options *o, GError **error) {
  return print(g_strdup("Saddle " SADDLE_VERSION "\n"), error);
}

typedef struct {
  const char *name;
  gboolean (*run)(const Options *o, GError **error);
  const char *options;
} Command;

static const Command *command_named(const char *name) {
  static const Command COMMANDS[] = {{"solve", solve, "json set"},
                                     {"render", render, "output step substep size set"},
                                     {"report", report, "output slides set"},
                                     {"generate", generate, "seed"},
                                     {"examples", list_examples, ""},
                                     {"--help", show_help, ""},
                                     {"-h", show_help, ""},
                                     {"--version", show_version, ""}};
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    if (g_str_equal(COMMANDS[i].name, name))
      return &COMMANDS[i];
  return NULL;
}

gboolean is_command(const char *argument) {
  return command_named(argument) || (argument[0] == '-' && argument[1]);
}

/* Arguments are read as file names, which GLib does not recode. */
static gboolean read_options(const Command *command, int argc, char **argv, Options *o,
                             GError **error) {
  const GOptionEntry known[] = {{"help", 'h', 0, G_OPTION_ARG_NONE, &o->help},
                                {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &o->files},
                                {"json", 0, 0, G_OPTION_ARG_NONE, &o->json},
                                {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &o->assignments},
                                {"output", 'o', 0, G_OPTION_ARG_FILENAME, &o->output},
                                {"step", 0, 0, G_OPTION_ARG_FILENAME, &o->step},
                                {"substep", 0, 0, G_OPTION_ARG_FILENAME, &o->substep},
                                {"slides", 0, 0, G_OPTION_ARG_NONE, &o->slides},
                                {"seed", 0, 0, G_OPTION_ARG_FILENAME, &o->seed},
                                {"size", 0, 0, G_OPTION_ARG_FILENAME, &o->size}};
  GOptionEntry entries[G_N_ELEMENTS(known) + 1] = {0};
  for (gsize i = 0, count = 0; i < G_N_ELEMENTS(known); i++)
    if (i == 0 || strstr(command->options, known[i].long_name))
      entries[count++] = known[i];
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_autoptr(GError) fault = NULL;
  g_option_context_set_help_enabled(context, FALSE);
  g_option_context_add_main_entries(context, entries, NULL);
  return g_option_context_parse(context, &argc, &argv, &fault) ||
         input_fail(error, 0, "%s; see 'saddle --help'", fault->message);
}

int run_command(int argc, char **argv) {
  const Command *command = command_named(argv[0]);
  g_auto(Options) o = {0};
  g_autoptr(GError) error = NULL;
  if (!command)
    input_fail(&error, 0, "there is no option %s; see 'saddle --help'", argv[0]);
  else if (read_options(command, argc, argv, &o, &error) &&
           (o.help ? show_help : command->run)(&o, &error))
    return EXIT_SUCCESS;
  const Place *place = input_error_place(&error);
  g_autofree char *message = error_describe(error);
  (void)fprintf(stderr, "%s%s\n", place && place->file ? "" : "saddle: ", message);
  return place ? EXIT_BAD_INPUT : EXIT_FAILURE;
}
