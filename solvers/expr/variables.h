/* The variables of a problem: their names, their order and how they are typeset. */
#pragma once

#include <glib.h>

enum { MOST_VARIABLES = 1000 };

typedef struct {
  GPtrArray *names; /* "x1", "y", "price" */
  GPtrArray *tex;   /* "x_{1}", "y", "\mathit{price}" */
  GHashTable *index;
  gboolean listed; /* by the key `variables`; otherwise the parser adds those it meets */
} Variables;

Variables *variables_new(void);
/* x1, …, xn */
Variables *variables_numbered(const char *letter, int n);
/* From a list such as "x, y price". */
Variables *variables_parse(const char *text, GError **error);
void variables_free(Variables *variables);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Variables, variables_free)

int variables_count(const Variables *variables);
const char *variables_name(const Variables *variables, int i);
const char *variables_tex(const Variables *variables, int i);
/* −1 when there is none of that name. */
int variables_find(const Variables *variables, const char *name);
int variables_add(Variables *variables, const char *name);

/* Orders collected variables by name and number, and fills the holes in each numbering. */
void variables_settle(Variables *variables);
/* "x1, x2, x3", cut short when there are many. */
char *variables_describe(const Variables *variables);
