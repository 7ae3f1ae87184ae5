/* Writes the JSON answer as it goes: a tree of a million nodes would cost more than finding them.
 * A NULL name adds an element to the open array instead of a member. */
#pragma once

#include "solvers/base/matrix.h"

#include <json-glib/json-glib.h>

typedef struct Json Json;

/* An open object. Both ways to finish close it and free it. */
Json *json_new(void);
char *json_finish(Json *json);
JsonNode *json_finish_as_tree(Json *json);

void json_open_object(Json *json, const char *name);
void json_open_array(Json *json, const char *name);
void json_close(Json *json);
void json_put_string(Json *json, const char *name, const char *text);
void json_put_int(Json *json, const char *name, gint64 value);
void json_put_bool(Json *json, const char *name, gboolean value);
/* Infinities become "inf" and "-inf", and NaN becomes null. */
void json_put_number(Json *json, const char *name, double x);
void json_put_vector(Json *json, const char *name, int n, const double *x);
void json_put_matrix(Json *json, const char *name, int rows, int cols, const double *values);
/* The indices, from 1, of the flags that are set. */
void json_put_flags(Json *json, const char *name, int n, const guint8 *flags);
/* Indices from 0, written from 1. */
void json_put_indices(Json *json, const char *name, int n, const int *indices);
