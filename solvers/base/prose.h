/* Explanations: paragraphs of text with mathematics between dollar signs, in the subset of LaTeX
 * that tex.h reads. One source serves the window, the figures and the terminal. */
#pragma once

#include "solvers/base/matrix.h"

typedef enum {
  PROSE_TEXT,
  PROSE_MATH, /* a displayed formula, written without the dollar signs */
  PROSE_NOTE, /* a remark of second rank */
  PROSE_GOOD, /* something established */
  PROSE_WARN, /* something that failed or cannot be trusted */
} ProseKind;

typedef struct {
  ProseKind kind;
  char *tex; /* always in text mode */
} Paragraph;

typedef GPtrArray Prose; /* of Paragraph */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Prose, g_ptr_array_unref)

Prose *prose_new(void);

/* The format of the functions below:
 *   %d  int                       %s  TeX, as it is
 *   %u  a user's text, escaped    %q  const Fraction *
 *   %n  double, exact if tidy     %p  the same, in brackets when negative or a fraction
 *   %r  double, to three digits   %=  double, as "= 1/11" or "\approx 0.48150"
 *   %v  int n, const double *     %m  const Matrix * */
void prose_add(Prose *prose, ProseKind kind, const char *format, ...);
char *tex_printf(const char *format, ...);
char *tex_vprintf(const char *format, va_list args);
void tex_append(GString *out, const char *format, ...);

void prose_append(Prose *prose, const Prose *more);
/* Appends a term to a sum: " - 2x_{1}", or nothing for 0. An empty `name` makes it a constant. */
void tex_append_term(GString *sum, double coefficient, const char *name);

/* Plain Unicode text, a paragraph a line, each line after `indent`. */
char *prose_to_text(const Prose *prose, const char *indent);

static inline const char *plural(int count) {
  return count == 1 ? "" : "s";
}
