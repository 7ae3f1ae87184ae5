#include "widgets/formula.h"

#include "widgets/nodes.h"
#include "widgets/palette.h"
#include "widgets/style.h"
#include "widgets/typeset.h"

#include <math.h>

enum { LEAST_WIDTH = 12, NATURAL_WIDTH = 200 };
#define PARAGRAPH_GAP 0.32

struct _SaddleFormula {
  GtkWidget parent;
  Prose *prose;
  char *text;
  GPtrArray *boxes; /* the paragraphs as last laid out */
  int boxes_width;
  double boxes_size;
};

G_DEFINE_FINAL_TYPE(SaddleFormula, saddle_formula, GTK_TYPE_WIDGET)

static ProseKind kind_of(SaddleFormula *self, guint i) {
  return ((const Paragraph *)self->prose->pdata[i])->kind;
}

static void lay_out(SaddleFormula *self, int width) {
  double size = style_text_size(GTK_WIDGET(self));
  if (self->boxes_width == width && self->boxes_size == size)
    return;
  self->boxes_width = width;
  self->boxes_size = size;
  g_ptr_array_set_size(self->boxes, 0);
  for (guint i = 0; i < self->prose->len; i++) {
    g_autoptr(Tex) tex = tex_parse(((const Paragraph *)self->prose->pdata[i])->tex);
    double factor = kind_of(self, i) == PROSE_MATH   ? 1.06
                    : kind_of(self, i) == PROSE_TEXT ? 1
                                                     : 0.96;
    g_ptr_array_add(self->boxes, typeset_paragraph(tex, (Type){size * factor}, width));
  }
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
  SaddleFormula *self = SADDLE_FORMULA(widget);
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  /* One that expands takes the width that it is given, and has no height until then. */
  if (gtk_widget_get_hexpand(widget) && (across || for_size < 0)) {
    *minimum = *natural = across ? LEAST_WIDTH : 0;
    return;
  }
  lay_out(self, across ? NATURAL_WIDTH : for_size < 0 ? 100000 : for_size);
  double width = 0, height = 0;
  for (guint i = 0; i < self->boxes->len; i++) {
    const Box *box = self->boxes->pdata[i];
    width = fmax(width, box->width);
    height += box->ascent + box->descent + (i > 0 ? PARAGRAPH_GAP * self->boxes_size : 0);
  }
  *minimum = *natural = (int)ceil(across ? width + 1 : height);
}

static GtkSizeRequestMode request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  static const Ink INKS[] = {[PROSE_TEXT] = INK_TEXT,
                             [PROSE_MATH] = INK_TEXT,
                             [PROSE_NOTE] = INK_DIM,
                             [PROSE_GOOD] = INK_GOOD,
                             [PROSE_WARN] = INK_BAD};
  SaddleFormula *self = SADDLE_FORMULA(widget);
  lay_out(self, gtk_widget_get_width(widget));
  cairo_t *cr = snapshot_cairo(widget, snapshot);
  double y = 0;
  for (guint i = 0; i < self->boxes->len; i++) {
    const Box *box = self->boxes->pdata[i];
    set_ink(cr, INKS[kind_of(self, i)], style_is_dark(), 1);
    box_draw(box, cr, 0, round(y + box->ascent));
    y += box->ascent + box->descent + PARAGRAPH_GAP * self->boxes_size;
  }
  cairo_destroy(cr);
}

static gboolean same_prose(const Prose *a, const Prose *b) {
  gboolean same = a->len == b->len;
  for (guint i = 0; same && i < a->len; i++) {
    const Paragraph *p = a->pdata[i], *q = b->pdata[i];
    same = p->kind == q->kind && g_str_equal(p->tex, q->tex);
  }
  return same;
}

void saddle_formula_set_prose(SaddleFormula *self, Prose *prose) {
  gboolean same = same_prose(self->prose, prose);
  g_ptr_array_unref(self->prose);
  self->prose = prose;
  if (same)
    return;
  g_free(self->text);
  self->text = g_strchomp(prose_to_text(prose, ""));
  self->boxes_width = -1;
  accessible_name(self, self->text);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

const char *saddle_formula_get_text(SaddleFormula *self) {
  return self->text;
}

GtkWidget *saddle_formula_new(const char *tex) {
  SaddleFormula *self = g_object_new(SADDLE_TYPE_FORMULA, "valign", GTK_ALIGN_CENTER, NULL);
  Prose *prose = prose_new();
  prose_add(prose, PROSE_TEXT, "%s", tex);
  saddle_formula_set_prose(self, prose);
  return GTK_WIDGET(self);
}

static void finalize(GObject *object) {
  SaddleFormula *self = SADDLE_FORMULA(object);
  g_ptr_array_unref(self->prose);
  g_ptr_array_unref(self->boxes);
  g_free(self->text);
  G_OBJECT_CLASS(saddle_formula_parent_class)->finalize(object);
}

static void saddle_formula_class_init(SaddleFormulaClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  widget_class->measure = measure;
  widget_class->get_request_mode = request_mode;
  widget_class->snapshot = snapshot;
  gtk_widget_class_set_css_name(widget_class, "formula");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void saddle_formula_init(SaddleFormula *self) {
  self->prose = prose_new();
  self->text = g_strdup("");
  self->boxes = g_ptr_array_new_with_free_func((GDestroyNotify)box_free);
  style_follow(GTK_WIDGET(self));
}
