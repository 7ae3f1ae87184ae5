#pragma once

#include "solvers/learning/machine/internal.h"

void machine_describe(const Solution *solution, Prose *prose);
void machine_detail(const Solution *solution, Prose *prose);

/* "2 x_1 − x_2 + 3" as TeX. The constant is `constant_name` when that is given. */
char *linear_tex(int n, const double *coefficients, const char *letter, double constant,
                 const char *constant_name);
