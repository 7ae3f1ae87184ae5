#include "ui/report/report.h"

#include "solvers/base/save.h"
#include "ui/frame/view.h"
#include "widgets/figure-export.h"

enum { STEPS_AT_EACH_END = 16, ROWS_AT_EACH_END = 15 };

static void block_clear(gpointer block) {
  g_free(((Block *)block)->tex);
}

static void add(GArray *blocks, Block block) {
  g_array_append_val(blocks, block);
}

/* Takes the prose. An empty one gets no heading. */
static void add_prose(GArray *blocks, BlockKind kind, char *heading, Prose *prose) {
  if (heading && prose->len > 0)
    add(blocks, (Block){kind, heading});
  else
    g_free(heading);
  for (guint i = 0; i < prose->len; i++) {
    const Paragraph *paragraph = prose->pdata[i];
    add(blocks, (Block){BLOCK_PROSE, g_strdup(paragraph->tex), paragraph->kind});
  }
  g_ptr_array_unref(prose);
}

static void add_reasoning(GArray *blocks, const Solution *solution) {
  int count = steps_count(solution->steps);
  add(blocks, (Block){BLOCK_HEADING, g_strdup("Reasoning")});
  for (int i = 0; i < count; i++) {
    if (i == STEPS_AT_EACH_END && count > 2 * STEPS_AT_EACH_END) {
      add(blocks,
          (Block){BLOCK_PROSE,
                  tex_printf("Steps %d to %d are left out.", i + 1, count - STEPS_AT_EACH_END / 2),
                  PROSE_NOTE});
      i = count - STEPS_AT_EACH_END / 2;
    }
    add_prose(blocks, BLOCK_LEAD,
              tex_printf("Step %d, line %d", i + 1, steps_get(solution->steps, i).line + 1),
              solution_explain(solution, i));
    if (i == MIN(2, count / 2) && count > 3)
      add(blocks, (Block){BLOCK_FIGURE, .step = i});
  }
}

GArray *report_blocks(const Solution *solution) {
  const SolutionClass *class = solution->class;
  const Exercise *exercise = solution->exercise;
  GArray *blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  g_array_set_clear_func(blocks, block_clear);
  g_autofree char *title = exercise_title(exercise),
                  *notes = g_strdelimit(document_display(exercise->document, "notes"), "\n", ' ');
  add(blocks, (Block){BLOCK_TITLE, tex_printf("%u", title)});
  if (*notes)
    add(blocks, (Block){BLOCK_PROSE, tex_printf("%u", notes), PROSE_NOTE});
  add_prose(blocks, BLOCK_HEADING, g_strdup("Problem"), solution_prose(solution, class->describe));
  add_prose(blocks, BLOCK_LEAD, g_strdup(class->detail_title),
            solution_prose(solution, class->detail));
  add(blocks, (Block){BLOCK_HEADING, tex_printf("Method: %s", exercise->method->title)});
  for (guint i = 0; i < solution->lines->len; i++)
    add(blocks, (Block){BLOCK_PROSE, tex_printf("(%d) %s", (int)i + 1,
                                                ((const Line *)solution->lines->pdata[i])->tex)});
  add_reasoning(blocks, solution);
  for (int i = -1; i < (int)solution->listings->len; i++) {
    const Listing *listing = i < 0 ? NULL : &g_array_index(solution->listings, Listing, i);
    add(blocks, (Block){BLOCK_HEADING,
                        listing ? g_strdup(listing->title) : tex_printf("%ss", class->row_name)});
    add(blocks, (Block){BLOCK_TABLE, .table = listing ? listing->table : solution->table});
  }
  add_prose(blocks, BLOCK_HEADING, g_strdup("Answer"), solution_prose(solution, class->answer));
  add(blocks, (Block){BLOCK_FIGURE, .step = steps_count(solution->steps) - 1});
  return blocks;
}

int report_next_row(const Table *table, int row) {
  return row + 1 == ROWS_AT_EACH_END ? MAX(row + 1, table_rows(table) - ROWS_AT_EACH_END) : row + 1;
}

char *report_cell(const Table *table, int row, int column) {
  return row < 0 ? table_header(table, column) : table_cell(table, row, column);
}

/* Takes the bytes, which are NULL when drawing failed. */
static gboolean save(const char *path, GBytes *bytes, GError **error) {
  g_autoptr(GBytes) owned = bytes;
  if (!bytes)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "a figure could not be drawn");
  return owned && save_bytes(path, owned, error);
}

static gboolean write_text(const Solution *solution, const GArray *blocks, const char *path,
                           gboolean latex, GError **error) {
  g_autofree char *folder = g_path_get_dirname(path), *base = g_path_get_basename(path);
  *strrchr(base, '.') = '\0';
  /* LaTeX and Markdown links both stumble over other characters. */
  g_autofree char *stem =
      g_strconcat(g_strcanon(base, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-'), "-figure", NULL);
  for (guint i = 0, number = 0; i < blocks->len; i++) {
    const Block *block = &g_array_index(blocks, Block, i);
    if (block->kind != BLOCK_FIGURE)
      continue;
    g_autofree char *file = g_strdup_printf("%s%s%s-%u.%s", folder, G_DIR_SEPARATOR_S, stem,
                                            ++number, latex ? "pdf" : "svg");
    g_autoptr(Figure) figure = figure_of(solution, block->step);
    if (!save(file,
              figure_export(figure, latex ? IMAGE_PDF : IMAGE_SVG,
                            (Page){FIGURE_WIDTH, FIGURE_HEIGHT}, 1),
              error))
      return FALSE;
  }
  g_autofree char *text = (latex ? report_latex : report_markdown)(blocks, stem);
  return save_file(path, text, -1, error);
}

gboolean report_write(const Solution *solution, const char *path, gboolean slides, GError **error) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  gboolean pdf = g_str_has_suffix(lower, ".pdf"), latex = g_str_has_suffix(lower, ".tex");
  if (!pdf && (slides || !(latex || g_str_has_suffix(lower, ".md"))))
    return input_fail(error, 0, "the file name must end in %s",
                      slides ? ".pdf" : ".pdf, .tex or .md");
  if (slides)
    return save(path, slides_pdf(solution), error);
  g_autoptr(GArray) blocks = report_blocks(solution);
  return pdf ? save(path, report_pdf(solution, blocks), error)
             : write_text(solution, blocks, path, latex, error);
}
