/* Members of the JSON answer. A NULL name adds an element to the open array instead. */
#pragma once

#include "solvers/base/matrix.h"

#include <json-glib/json-glib.h>

void json_open_object(JsonBuilder *json, const char *name);
void json_open_array(JsonBuilder *json, const char *name);
void json_put_string(JsonBuilder *json, const char *name, const char *text);
void json_put_int(JsonBuilder *json, const char *name, gint64 value);
void json_put_bool(JsonBuilder *json, const char *name, gboolean value);
/* Infinities become "inf" and "-inf", and NaN becomes null. */
void json_put_number(JsonBuilder *json, const char *name, double x);
void json_put_vector(JsonBuilder *json, const char *name, int n, const double *x);
void json_put_matrix(JsonBuilder *json, const char *name, int rows, int cols, const double *values);
/* Compact text. JSON-GLib's own writer turns 1e-10 into "1e-10.0", which is no number. */
void json_append(GString *out, JsonNode *node);
/* The indices, from 1, of the flags that are set. */
void json_put_flags(JsonBuilder *json, const char *name, int n, const guint8 *flags);
/* Indices from 0, written from 1. */
void json_put_indices(JsonBuilder *json, const char *name, int n, const int *indices);
