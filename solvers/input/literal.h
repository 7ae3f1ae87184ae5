/* Numbers, vectors and matrices as they are typed. Errors carry their byte offset in the text. */
#pragma once

#include "solvers/base/exact.h"

typedef struct {
  Matrix *values;
  ExactMatrix *exact; /* only when asked for; an irrational entry holds its double */
  gboolean rational;  /* whether every entry is a fraction */
} Literal;

void literal_clear(Literal *literal);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Literal, literal_clear)

/* A constant expression, which may be infinite. */
gboolean literal_parse_number(const char *text, double *value, GError **error);

/* A constant expression whose value is a fraction. */
gboolean literal_parse_fraction(const char *text, Fraction *value, GError **error);

/* A matrix in MATLAB's or NumPy's notation, or as bare rows. It has at least one entry. */
gboolean literal_parse_matrix(const char *text, gboolean with_exact, Literal *literal,
                              GError **error);
