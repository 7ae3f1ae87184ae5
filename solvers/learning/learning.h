/* The three topics that learn from data. */
#pragma once

#include "solvers/data/dataset.h"
#include "solvers/solution.h"

extern const Topic SVM_TOPIC, REGRESSION_TOPIC, CLUSTERING_TOPIC;

/* Each of their solutions starts with this. */
typedef struct {
  Solution solution;
  Dataset *data; /* owned */
} Learning;

/* Adds the member `data`: what was understood of the table. */
void learning_write_data(const Learning *learning, Json *json);
/* A table with a row for each point and, when there are few features, columns for them. The
 * caller adds its own fields and then calls learning_add_point() for each row. */
Table *learning_points_table(const Dataset *data);
double *learning_add_point(const Dataset *data, Table *table);
