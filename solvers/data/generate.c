#include "solvers/data/generate.h"

#include "solvers/base/number.h"

#include <gsl/gsl_randist.h>
#include <math.h>

const char *generator_title(Generator generator) {
  static const char *const TITLES[] = {"Blobs",       "Moons",      "Rings",
                                       "Noisy Curve", "Noisy Line", "Four Points to Build On"};
  return TITLES[generator];
}

gboolean generator_suits(Generator generator, Response response) {
  gboolean function = generator == GENERATE_CURVE || generator == GENERATE_LINE;
  return generator == GENERATE_FEW || function == (response == RESPONSE_TARGET);
}

/* The point without its noise, and the size of that noise. `u` is uniform on [0, 1). */
static double centre(Generator generator, int group, int groups, double u, double turn,
                     double p[2]) {
  switch (generator) {
  case GENERATE_BLOBS:
    p[0] = 5 + 2.4 * cos(turn + 2 * G_PI * group / groups);
    p[1] = 5 + 2.4 * sin(turn + 2 * G_PI * group / groups);
    return 0.85;
  case GENERATE_MOONS:
    p[0] = group % 2 ? 1 - cos(G_PI * u) : cos(G_PI * u);
    p[1] = group % 2 ? 0.5 - sin(G_PI * u) : sin(G_PI * u);
    return 0.13;
  case GENERATE_RINGS:
    p[0] = (group % 2 ? 2 : 0.8) * cos(2 * G_PI * u);
    p[1] = (group % 2 ? 2 : 0.8) * sin(2 * G_PI * u);
    return 0.17;
  default:
    p[0] = 6 * u - 3;
    p[1] = generator == GENERATE_CURVE ? sin(1.5 * p[0] + turn) + 0.3 * p[0] : 1 + 0.6 * p[0];
    return 0.2;
  }
}

DataTable *generate_data(Generator generator, Response response, int count, guint32 seed) {
  static const double FEW[][2] = {{1, 3}, {4, 2}, {2, 4}, {5, 1}};
  gboolean labelled = response == RESPONSE_LABEL, function = response == RESPONSE_TARGET;
  gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(random, seed + 1UL);
  DataTable *table = data_table_new(2 + labelled);
  int groups = generator == GENERATE_BLOBS && !labelled ? 3 : 2;
  double turn = 2 * G_PI * gsl_rng_uniform(random);
  for (int i = 0; i < (generator == GENERATE_FEW ? 4 : count); i++) {
    double u = function ? (i + 0.5) / count : gsl_rng_uniform(random), p[2];
    double noise = centre(generator, i % groups, groups, u, turn, p);
    Cell *row = data_table_add_row(table, 0);
    for (int j = 0; j < 2; j++) {
      double value = p[j] + (function && j == 0 ? 0 : gsl_ran_gaussian(random, noise));
      row[j] = (Cell){generator == GENERATE_FEW ? FEW[i][j] : number_snap(value, 0.02)};
    }
    if (labelled)
      row[2] = (Cell){i % 2 ? -1 : 1};
  }
  gsl_rng_free(random);
  return table;
}
