/* Line breaking. A formula stays whole if a line can hold it; otherwise it breaks at the loosest
 * joint that is enough. */
#include "widgets/typeset.h"

#include <math.h>

typedef enum { AT_SPACE, AT_RELATION, AT_OPERATOR, IN_BRACKETS, NOWHERE } Joint;

typedef struct {
  Box *box;
  double gap;  /* before it */
  Joint joint; /* before it */
} Piece;

typedef struct {
  GArray *pieces;
  Type type;
  double width;
  Box *page, *line;
  double bottom; /* of the lines so far; NaN before the first */
  const Tex *last;
  double space;
  int depth;
} Breaker;

static Joint joint_before(const Breaker *b, const Tex *tex) {
  if (b->space >= 0.25)
    return AT_SPACE;
  gboolean after_comma = b->last && b->last->role == ROLE_COMMA;
  if (tex->role != ROLE_RELATION && tex->role != ROLE_BINARY && !after_comma)
    return NOWHERE;
  return b->depth > 0 ? IN_BRACKETS : tex->role == ROLE_RELATION ? AT_RELATION : AT_OPERATOR;
}

static void collect(Breaker *b, const Tex *row) {
  for (guint i = 0; i < row->children->len; i++) {
    const Tex *tex = tex_child(row, i);
    if (tex->kind == TEX_SPACE) {
      b->space += tex->width;
    } else if (tex->kind == TEX_ROW && tex->bold) {
      collect(b, tex);
    } else {
      /* A space is whole pixels, as the letters are, so that all spaces come out alike. */
      double gap = b->space > 0 || !b->last ? ceil(b->space * b->type.size - 0.25)
                                            : 1.16 * tex_gap(b->last, tex) * b->type.size;
      Piece piece = {typeset_node(tex, b->type), gap, joint_before(b, tex)};
      g_array_append_val(b->pieces, piece);
      b->depth += (tex->role == ROLE_OPEN) - (tex->role == ROLE_CLOSE);
      b->last = tex;
      b->space = 0;
    }
  }
}

static Piece *piece_at(const Breaker *b, guint i) {
  return &g_array_index(b->pieces, Piece, i);
}

static void end_line(Breaker *b) {
  Box *line = b->line;
  if (line->width > b->width)
    box_scale(line, b->width / line->width);
  line->ascent = fmax(line->ascent + 0.1 * b->type.size, 1.02 * b->type.size);
  line->descent = fmax(line->descent + 0.05 * b->type.size, 0.36 * b->type.size);
  double baseline = isnan(b->bottom) ? 0 : b->bottom + line->ascent;
  b->bottom = baseline + line->descent;
  box_put(b->page, line, 0, baseline);
  b->line = box_new();
}

/* Places the pieces from `first` up to `end`, breaking only at joints looser than `limit`. */
static void place(Breaker *b, guint first, guint end, Joint limit) {
  double width = -piece_at(b, first)->gap;
  for (guint i = first; i < end; i++)
    width += piece_at(b, i)->gap + piece_at(b, i)->box->width;
  double indent = piece_at(b, first)->joint == AT_SPACE ? 0 : b->type.size;
  gboolean started = b->line->marks->len > 0;
  gboolean fits = b->line->width + (started ? piece_at(b, first)->gap : 0) + width <= b->width;

  if (!fits && (!started || indent + width > b->width) && limit < NOWHERE) {
    for (guint i = first + 1, start = first; i <= end; i++) {
      if (i == end || piece_at(b, i)->joint <= limit) {
        place(b, start, i, limit + 1);
        start = i;
      }
    }
    return;
  }
  if (!fits && started) {
    end_line(b);
    b->line->width = indent;
  }
  for (guint i = first; i < end; i++) {
    b->line->width += b->line->marks->len > 0 ? piece_at(b, i)->gap : 0;
    box_append(b->line, piece_at(b, i)->box);
  }
}

Box *typeset_paragraph(const Tex *row, Type type, double width) {
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  Breaker b = {pieces, type, fmax(width, 1), box_new(), box_new(), .bottom = NAN};
  collect(&b, row);
  if (pieces->len > 0)
    place(&b, 0, pieces->len, AT_SPACE);
  end_line(&b);
  box_free(b.line);
  return b.page;
}
