/* Numbers as text. Nothing here depends on the locale. */
#pragma once

#include "solvers/base/exact.h"

/* The fewest digits that read back as the same double: "0.1", "1e-06", "inf". */
void number_append(GString *out, double x);
/* x rounded to the decimal place of `resolution`, so that a drag writes 1.25 and not 1.2513. */
double number_snap(double x, double resolution);
/* "[1 2; 3 4]" */
char *number_matrix_text(int rows, int cols, const double *values);
char *exact_matrix_text(const ExactMatrix *a);

/* TeX with `digits` significant digits: "0.0909", "9.05\times10^{-7}". */
void number_append_tex(GString *out, double x, int digits);
/* TeX with a fixed number of decimals, for a column; very large and small values get a power. */
void number_append_fixed_tex(GString *out, double x, int decimals);
/* TeX that shows a short decimal or a small fraction in full, and rounds anything else. */
void number_append_best_tex(GString *out, double x);
/* The same for an entry of a vector, which writes 3/4 if another entry needs a fraction. */
void number_append_entry_tex(GString *out, double x, gboolean among_fractions);
gboolean number_needs_fraction(double x);
/* Whether number_append_best_tex() shows x without rounding. */
gboolean number_is_tidy(double x);

/* Whether a reader would sooner see it as a decimal: 0.35 rather than 7/20. */
gboolean fraction_prefers_decimal(const Fraction *q);
/* "0.35" or "1/3": exact either way. */
char *fraction_to_typed(const Fraction *q);
/* "5/6", or with `stacked` "\frac{5}{6}". */
void fraction_append_tex(GString *out, const Fraction *q, gboolean stacked);
