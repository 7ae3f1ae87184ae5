/* A reader for the subset of LaTeX in which Saddle writes its own sentences and formulas.
 * An unknown command is a programming error and is logged as critical. */
#pragma once

#include <glib.h>

typedef enum {
  TEX_ROW,      /* children, side by side */
  TEX_WORD,     /* running text */
  TEX_SYMBOL,   /* mathematics */
  TEX_SPACE,    /* `width` ems; a line may break here */
  TEX_SCRIPT,   /* children: base, subscript or NULL, superscript or NULL */
  TEX_FRACTION, /* children: numerator, denominator */
  TEX_ROOT,     /* child: the radicand */
  TEX_BAR,      /* child: what the bar is over */
  TEX_FENCE,    /* child between the delimiters `text` and `closing`, which grow with it */
  TEX_GRID,     /* children: rows of cells; `text` has l, c or r for each column */
} TexKind;

/* What decides the space beside a symbol. */
typedef enum {
  ROLE_PLAIN,
  ROLE_OPERATOR,
  ROLE_BINARY,
  ROLE_RELATION,
  ROLE_OPEN,
  ROLE_CLOSE,
  ROLE_COMMA,
} TexRole;

typedef struct {
  TexKind kind;
  TexRole role;
  gboolean italic;
  gboolean bold;
  double width;
  char *text;
  char *closing;
  GPtrArray *children;
} Tex;

/* Reads text with $…$ in it, into one row. */
Tex *tex_parse(const char *source);
void tex_free(Tex *tex);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tex, tex_free)

static inline const Tex *tex_child(const Tex *tex, guint i) {
  return tex->children->pdata[i];
}

/* The space, in ems, that mathematics wants between two neighbours in a row. */
double tex_gap(const Tex *left, const Tex *right);

/* The command for a symbol, without its backslash, or NULL. */
char *tex_command_of(const char *glyph);

/* The same sentence in plain Unicode: "‖∇f(x²)‖ = 1/11". */
char *tex_to_text(const char *source);
