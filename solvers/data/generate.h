/* Seeded data to play with. */
#pragma once

#include "solvers/data/dataset.h"

typedef enum {
  GENERATE_BLOBS,
  GENERATE_MOONS,
  GENERATE_RINGS,
  GENERATE_CURVE,
  GENERATE_LINE,
  GENERATE_FEW,
  GENERATORS
} Generator;

const char *generator_title(Generator generator);
gboolean generator_suits(Generator generator, Response response);
/* Two columns to two decimals, and for RESPONSE_LABEL a third of ±1. */
DataTable *generate_data(Generator generator, Response response, int count, guint32 seed);
