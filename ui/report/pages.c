/* The report and the slides as pages of a PDF. */
#include "ui/report/report.h"

#include "ui/frame/view.h"
#include "widgets/figure-export.h"
#include "widgets/typeset.h"

#include <math.h>

enum {
  A4_WIDTH = 595,
  A4_HEIGHT = 842,
  MARGIN = 58,
  SLIDE_WIDTH = 1120,
  SLIDE_HEIGHT = 630,
  SLIDE_FIGURE = 690,
  SLIDES_AT_EACH_END = 60
};

#define TEXT_SIZE 10.0

/* A column of text that flows down a page, and on to the next if `paged`. */
typedef struct {
  cairo_t *cr;
  double x, y, width;
  gboolean paged;
  int page;
} Flow;

static void end_page(Flow *flow) {
  g_autofree char *number = tex_printf("%d", ++flow->page);
  g_autoptr(Box) box = typeset(number, (Type){.size = 9});
  set_ink(flow->cr, INK_DIM, FALSE, 1);
  box_draw(box, flow->cr, (A4_WIDTH - box->width) / 2, A4_HEIGHT - MARGIN / 2.0);
  cairo_show_page(flow->cr);
  flow->y = MARGIN;
}

static void make_room(Flow *flow, double height) {
  if (flow->paged && flow->y > MARGIN && flow->y + height > A4_HEIGHT - MARGIN)
    end_page(flow);
}

static Box *paragraph_of(const char *source, Type type, double width) {
  g_autoptr(Tex) tex = tex_parse(source);
  return typeset_paragraph(tex, type, width);
}

static void put_paragraph(Flow *flow, const char *source, Type type, ProseKind tone) {
  static const Ink INKS[] = {INK_TEXT, INK_TEXT, INK_DIM, INK_GOOD, INK_BAD};
  double indent = tone == PROSE_MATH ? 1.5 * type.size : 0;
  g_autoptr(Box) box = paragraph_of(source, type, flow->width - indent);
  if (box->ascent + box->descent > A4_HEIGHT - 2 * MARGIN)
    box_scale(box, (A4_HEIGHT - 2 * MARGIN) / (box->ascent + box->descent));
  make_room(flow, box->ascent + box->descent);
  set_ink(flow->cr, INKS[tone], FALSE, 1);
  box_draw(box, flow->cr, flow->x + indent, flow->y + box->ascent);
  flow->y += box->ascent + box->descent + 0.4 * type.size;
}

static void put_rule(Flow *flow, double width) {
  set_ink(flow->cr, INK_DIM, FALSE, 1);
  cairo_rectangle(flow->cr, flow->x, flow->y, width, 0.5);
  cairo_fill(flow->cr);
  flow->y += 3;
}

static void put_table(Flow *flow, const Table *table) {
  int columns = table_columns(table);
  g_autofree double *widths = vector_new(columns);
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)box_free);
  double total = 0;
  for (int row = -1; row < table_rows(table); row = report_next_row(table, row)) {
    for (int j = 0; j < columns; j++) {
      g_autofree char *tex = report_cell(table, row, j);
      Box *box = typeset(tex, (Type){TEXT_SIZE - 1, .plain_digits = row >= 0});
      total += fmax(box->width + 14 - widths[j], 0);
      widths[j] = fmax(widths[j], box->width + 14);
      g_ptr_array_add(cells, box);
    }
  }
  double scale = fmin(flow->width / total, 1), height = 14 * fmax(scale, 0.6);
  for (int row = -1, k = 0, before = -2; row < table_rows(table);
       before = row, row = report_next_row(table, row)) {
    if (row > before + 1)
      put_paragraph(flow, "$\\vdots$", (Type){TEXT_SIZE}, PROSE_MATH);
    make_room(flow, height);
    set_ink(flow->cr, INK_TEXT, FALSE, 1);
    double right = flow->x;
    for (int j = 0; j < columns; j++) {
      Box *box = cells->pdata[k++];
      box_scale(box, scale);
      right += scale * widths[j];
      box_draw(box, flow->cr, right - box->width, flow->y + 0.72 * height);
    }
    flow->y += height;
    if (row < 0)
      put_rule(flow, scale * total);
  }
}

static void paint_figure(cairo_t *cr, const Solution *solution, int step, Rect area, double scale) {
  g_autoptr(Figure) figure = figure_of(solution, step);
  g_autoptr(Painter) painter = painter_new();
  cairo_save(cr);
  cairo_rectangle(cr, area.x, area.y, area.width, area.height);
  cairo_clip(cr);
  cairo_translate(cr, area.x, area.y);
  cairo_scale(cr, scale, scale);
  painter_paint(painter, cr, figure, (Page){area.width / scale, area.height / scale});
  cairo_restore(cr);
}

static void put_block(Flow *flow, const Solution *solution, const Block *block) {
  static const double SIZES[] = {17, 12.5, TEXT_SIZE, TEXT_SIZE}, SPACES[] = {0, 12, 5, 0},
                      FIGURE_SCALE = 0.58;
  if (block->kind == BLOCK_TABLE) {
    put_table(flow, block->table);
  } else if (block->kind == BLOCK_FIGURE) {
    double width = FIGURE_SCALE * FIGURE_WIDTH, height = FIGURE_SCALE * FIGURE_HEIGHT;
    make_room(flow, height);
    paint_figure(flow->cr, solution, block->step,
                 (Rect){flow->x + (flow->width - width) / 2, flow->y, width, height}, FIGURE_SCALE);
    flow->y += height + 6;
  } else {
    make_room(flow, block->kind == BLOCK_PROSE ? 0 : 60); /* a heading keeps some lines with it */
    flow->y += flow->y > MARGIN ? SPACES[block->kind] : 0;
    put_paragraph(flow, block->tex, (Type){SIZES[block->kind], block->kind != BLOCK_PROSE},
                  block->tone);
  }
}

GBytes *report_pdf(const Solution *solution, const GArray *blocks) {
  Export export = export_begin(IMAGE_PDF, A4_WIDTH, A4_HEIGHT);
  Flow flow = {export.cr, MARGIN, MARGIN, A4_WIDTH - 2 * MARGIN, TRUE};
  for (guint i = 0; i < blocks->len; i++)
    put_block(&flow, solution, &g_array_index(blocks, Block, i));
  end_page(&flow);
  return export_end(export);
}

static void put_prose(Flow *flow, Prose *prose, double size) {
  flow->y += size;
  for (guint i = 0; i < prose->len; i++)
    put_paragraph(flow, ((const Paragraph *)prose->pdata[i])->tex, (Type){size},
                  ((const Paragraph *)prose->pdata[i])->kind);
  g_ptr_array_unref(prose);
}

/* Returns how far down it reaches. */
static double put_slide_text(cairo_t *cr, const Solution *solution, int index, double size) {
  Flow flow = {cr, SLIDE_FIGURE + 14, 24, SLIDE_WIDTH - SLIDE_FIGURE - 38};
  g_autofree char *title = exercise_title(solution->exercise), *heading = tex_printf("%u", title);
  put_paragraph(&flow, heading, (Type){1.15 * size, TRUE}, PROSE_TEXT);
  for (guint i = 0; i < solution->lines->len; i++) {
    gboolean lit = (int)i == steps_get(solution->steps, index).line;
    double top = flow.y;
    put_paragraph(&flow, ((const Line *)solution->lines->pdata[i])->tex, (Type){0.88 * size},
                  lit ? PROSE_TEXT : PROSE_NOTE);
    set_ink(cr, INK_ACCENT, FALSE, lit);
    cairo_rectangle(cr, flow.x - 10, top, 4, flow.y - top - 0.3 * size);
    cairo_fill(cr);
  }
  put_prose(&flow, solution_explain(solution, index), size);
  if (index + 1 == steps_count(solution->steps))
    put_prose(&flow, solution_prose(solution, solution->class->answer), size);
  return flow.y;
}

GBytes *slides_pdf(const Solution *solution) {
  Export export = export_begin(IMAGE_PDF, SLIDE_WIDTH, SLIDE_HEIGHT);
  cairo_surface_t *scrap = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  cairo_t *trial = cairo_create(scrap);
  int count = steps_count(solution->steps);
  for (int i = 0; i < count;
       i = i + 1 == SLIDES_AT_EACH_END ? MAX(i + 1, count - SLIDES_AT_EACH_END) : i + 1) {
    int size = 19;
    while (size > 8 && put_slide_text(trial, solution, i, size) > SLIDE_HEIGHT - 10)
      size--;
    paint_figure(export.cr, solution, i, (Rect){0, 0, SLIDE_FIGURE, SLIDE_HEIGHT}, 1.15);
    put_slide_text(export.cr, solution, i, size);
    cairo_show_page(export.cr);
  }
  cairo_destroy(trial);
  cairo_surface_destroy(scrap);
  return export_end(export);
}
