#include "solvers/expr/variables.h"

#include "solvers/base/error.h"
#include "solvers/expr/lexer.h"

Variables *variables_new(void) {
  Variables *variables = g_new0(Variables, 1);
  variables->names = g_ptr_array_new_with_free_func(g_free);
  variables->tex = g_ptr_array_new_with_free_func(g_free);
  variables->index = g_hash_table_new(g_str_hash, g_str_equal);
  return variables;
}

void variables_free(Variables *variables) {
  if (!variables)
    return;
  g_hash_table_unref(variables->index);
  g_ptr_array_unref(variables->names);
  g_ptr_array_unref(variables->tex);
  g_free(variables);
}

Variables *variables_numbered(const char *letter, int n) {
  Variables *variables = variables_new();
  for (int i = 1; i <= n; i++) {
    g_autofree char *name = g_strdup_printf("%s%d", letter, i);
    variables_add(variables, name);
  }
  return variables;
}

int variables_count(const Variables *variables) {
  return (int)variables->names->len;
}

const char *variables_name(const Variables *variables, int i) {
  return variables->names->pdata[i];
}

const char *variables_tex(const Variables *variables, int i) {
  return variables->tex->pdata[i];
}

int variables_find(const Variables *variables, const char *name) {
  return GPOINTER_TO_INT(g_hash_table_lookup(variables->index, name)) - 1;
}

static gsize stem_length(const char *name) {
  return strcspn(name, "0123456789");
}

/* A Greek letter, typed as itself or by its name, becomes its command. */
static char *stem_tex(const char *stem) {
  static const char *const GREEK[] = {"α", "alpha",      "β", "beta",   "γ", "gamma", "δ", "delta",
                                      "ε", "varepsilon", "ζ", "zeta",   "η", "eta",   "θ", "theta",
                                      "κ", "kappa",      "λ", "lambda", "μ", "mu",    "ν", "nu",
                                      "ξ", "xi",         "ρ", "rho",    "σ", "sigma", "τ", "tau",
                                      "φ", "varphi",     "χ", "chi",    "ψ", "psi",   "ω", "omega"};
  for (gsize i = 0; i < G_N_ELEMENTS(GREEK); i += 2) {
    const char *command = GREEK[i + 1];
    const char *spelled = command + (g_str_has_prefix(command, "var") ? 3 : 0);
    if (g_str_equal(stem, GREEK[i]) || g_str_equal(stem, spelled))
      return g_strdup_printf("{\\%s}", command);
  }
  if (g_utf8_strlen(stem, -1) == 1)
    return g_strdup(stem);
  g_autofree char *joined = g_strdelimit(g_strdup(stem), "_", '-');
  return g_strdup_printf("\\mathit{%s}", joined);
}

int variables_add(Variables *variables, const char *name) {
  int known = variables_find(variables, name);
  if (known >= 0)
    return known;
  char *copy = g_strdup(name);
  g_autofree char *stem = g_strndup(name, stem_length(name));
  g_autofree char *tex = stem_tex(stem);
  const char *number = name + strlen(stem);
  g_ptr_array_add(variables->names, copy);
  g_ptr_array_add(variables->tex,
                  *number ? g_strdup_printf("%s_{%s}", tex, number) : g_steal_pointer(&tex));
  g_hash_table_insert(variables->index, copy, GINT_TO_POINTER(variables_count(variables)));
  return variables_count(variables) - 1;
}

Variables *variables_parse(const char *text, GError **error) {
  g_autoptr(Variables) variables = variables_new();
  variables->listed = TRUE;
  for (const char *at = text; *(at += strspn(at, " \t\n,;[]()'\""));) {
    gsize offset = at - text;
    g_autofree char *name = lex_whole_name(&at);
    const char *fault = !name                                     ? "expected a name, as in 'x, y'"
                        : variables_find(variables, name) >= 0    ? "this variable is listed twice"
                        : lex_is_function(name)                   ? "this is the name of a function"
                        : variables->names->len == MOST_VARIABLES ? "more than 1000 variables"
                                                                  : NULL;
    if (fault) {
      input_fail(error, offset, "%s", fault);
      return NULL;
    }
    variables_add(variables, name);
  }
  return g_steal_pointer(&variables);
}

static int number_of(const char *name) {
  const char *digits = name + stem_length(name);
  return *digits ? (int)g_ascii_strtoll(digits, NULL, 10) : -1;
}

static int compare_names(gconstpointer left, gconstpointer right) {
  const char *a = *(char *const *)left, *b = *(char *const *)right;
  g_autofree char *stem_a = g_strndup(a, stem_length(a));
  g_autofree char *stem_b = g_strndup(b, stem_length(b));
  int order = g_ascii_strcasecmp(stem_a, stem_b);
  order = order ? order : strcmp(stem_a, stem_b);
  return order ? order : number_of(a) - number_of(b);
}

void variables_settle(Variables *variables) {
  if (variables->listed)
    return;
  g_autoptr(GPtrArray) met = variables->names;
  g_ptr_array_sort(met, compare_names);
  variables->names = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_set_size(variables->tex, 0);
  g_hash_table_remove_all(variables->index);
  for (guint i = 0; i < met->len; i++) {
    const char *name = met->pdata[i];
    g_autofree char *stem = g_strndup(name, stem_length(name));
    int first = number_of(name);
    for (; first > 1; first--) {
      g_autofree char *before = g_strdup_printf("%s%d", stem, first - 1);
      if (variables_find(variables, before) >= 0)
        break;
    }
    for (int k = first; k < number_of(name); k++) {
      g_autofree char *missing = g_strdup_printf("%s%d", stem, k);
      variables_add(variables, missing);
    }
    variables_add(variables, name);
  }
}

char *variables_describe(const Variables *variables) {
  int n = variables_count(variables);
  GString *out = g_string_new(NULL);
  for (int i = 0; i < n; i++) {
    if (i == 5 && n > 7) {
      g_string_append(out, ", …");
      i = n - 1;
    }
    g_string_append_printf(out, "%s%s", i > 0 ? ", " : "", variables_name(variables, i));
  }
  return g_string_free(out, FALSE);
}
