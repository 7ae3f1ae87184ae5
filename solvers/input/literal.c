#include "solvers/input/literal.h"

#include "solvers/base/error.h"
#include "solvers/base/job.h"
#include "solvers/expr/parse.h"

#include <math.h>

enum { MOST_ENTRIES = 4000000, MOST_EXACT_ENTRIES = 1000000 };

typedef struct {
  const char *text;
  const char *at;
  ExprPool *pool;
  GArray *values;
  GPtrArray *exact; /* of Expr, or NULL when fractions are not wanted */
  int rows, cols;
  int filled;            /* entries in the row being read */
  const char *row_start; /* where that row began */
  GError **error;
} Reader;

static void reader_clear(Reader *r) {
  expr_pool_free(r->pool);
  g_array_unref(r->values);
  g_clear_pointer(&r->exact, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

void literal_clear(Literal *literal) {
  g_clear_pointer(&literal->values, g_free);
  g_clear_pointer(&literal->exact, exact_matrix_free);
}

gboolean literal_parse_number(const char *text, double *value, GError **error) {
  g_autoptr(ExprPool) pool = expr_pool_new();
  const Expr *e = expr_parse(pool, text, NULL, error);
  if (e)
    *value = e->value;
  return e != NULL;
}

gboolean literal_parse_fraction(const char *text, Fraction *value, GError **error) {
  g_autoptr(ExprPool) pool = expr_pool_new();
  const Expr *e = expr_parse(pool, text, NULL, error);
  if (!e || e->kind != EXPR_NUMBER)
    return input_fail(error, 0, "this is not a fraction");
  mpq_set(value, &e->number);
  return TRUE;
}

/* White space within a row. "..." carries the row on to the next line. */
static const char *skip_blanks(const char *at) {
  for (;;) {
    if (g_str_has_prefix(at, "...")) {
      at += 3 + strspn(at + 3, " \t");
      at += *at == '\n';
    } else if (*at != '\n' && g_unichar_isspace(g_utf8_get_char(at))) {
      at = g_utf8_next_char(at);
    } else {
      return at;
    }
  }
}

static gboolean is_one_of(const char *characters, const char *at) {
  return *at && g_utf8_strchr(characters, -1, g_utf8_get_char(at));
}

/* MATLAB's rule: blanks split "1 -2", but neither "1 - 2" nor "1 *2". */
static gboolean blanks_split(const char *before, const char *after) {
  if (is_one_of("+-−*/^·×", before) || is_one_of("*/^·×", after + (*after == '.')))
    return FALSE;
  const char *rest = is_one_of("+-−", after) ? g_utf8_next_char(after) : NULL;
  return !rest || skip_blanks(rest) == rest;
}

static const char *entry_end(const char *at) {
  for (int depth = 0; *at && *at != '\n' && *at != ']' && *at != '[';) {
    const char *after = skip_blanks(at);
    if (depth == 0 &&
        (strchr(",;)", *at) || (after > at && blanks_split(g_utf8_prev_char(at), after))))
      break;
    depth += (*at == '(') - (*at == ')');
    at = after > at ? after : g_utf8_next_char(at);
  }
  return at;
}

/* Most entries are plain decimals, and a large table cannot afford the parser for each. */
static gboolean read_plain(Reader *r, const char *end) {
  if (r->exact || strspn(r->at, "0123456789.eE+-") != (gsize)(end - r->at))
    return FALSE;
  char *stop;
  double value = g_ascii_strtod(r->at, &stop);
  if (stop == end)
    g_array_append_val(r->values, value);
  return stop == end;
}

static gboolean read_entry(Reader *r) {
  const char *end = entry_end(r->at);
  if (*end == '[')
    return input_fail(r->error, r->at - r->text,
                      "a sign or a factor cannot stand before a matrix; apply it to the entries");
  int most = r->exact ? MOST_EXACT_ENTRIES : MOST_ENTRIES;
  if ((int)r->values->len == most)
    return input_fail(r->error, r->at - r->text, "this matrix has more than %d entries", most);
  if (job_cancelled_here())
    return input_fail(r->error, r->at - r->text, "reading was cancelled");
  if (!read_plain(r, end)) {
    g_autofree char *text = g_strndup(r->at, end - r->at);
    const Expr *e = expr_parse(r->pool, text, NULL, r->error);
    if (!e) {
      input_error_shift(r->error, r->at - r->text);
      return FALSE;
    }
    g_array_append_val(r->values, e->value);
    if (r->exact)
      g_ptr_array_add(r->exact, (gpointer)e);
  }
  if (r->filled++ == 0)
    r->row_start = r->at;
  r->at = end;
  return TRUE;
}

static gboolean end_row(Reader *r) {
  if (r->filled == 0)
    return TRUE;
  if (r->rows++ > 0 && r->filled != r->cols)
    return input_fail(r->error, r->row_start - r->text,
                      "row %d has %d entr%s, but row 1 has %d; every row needs the same number",
                      r->rows, r->filled, r->filled == 1 ? "y" : "ies", r->cols);
  r->cols = r->filled;
  r->filled = 0;
  return TRUE;
}

/* Whether the "(" at `at` holds a list, as in "(1, 2)", and not a part of a number: "(1 + 2)/3". */
static gboolean opens_list(const char *at) {
  const char *first = skip_blanks(at + 1);
  const char *after = skip_blanks(entry_end(first));
  return !strchr(")]", *after) || (*first == '(' && first[1] != '(' && opens_list(first));
}

static gboolean read_list(Reader *r, const char *opening, int depth);

static gboolean read_inner(Reader *r, int depth) {
  const char *opening = r->at++;
  if (depth > 1)
    return input_fail(r->error, opening - r->text, "a matrix has two levels of brackets at most");
  if (r->filled > 0)
    return input_fail(r->error, opening - r->text, "inner brackets hold whole rows");
  return read_list(r, opening, depth + 1) && end_row(r);
}

static gboolean close_list(Reader *r, const char *opening) {
  char closing = !opening ? '\0' : *opening == '[' ? ']' : ')';
  if (*r->at == closing) {
    r->at += closing != '\0';
    return TRUE;
  }
  if (opening)
    return input_fail(r->error, opening - r->text, "this bracket is never closed; add '%c'",
                      closing);
  return input_fail(r->error, r->at - r->text, "this bracket closes nothing");
}

/* Reads up to the partner of the bracket at `opening`, or without one to the end. */
static gboolean read_list(Reader *r, const char *opening, int depth) {
  for (gboolean comma_allowed = FALSE;;) {
    r->at = skip_blanks(r->at);
    char c = *r->at;
    gboolean read = TRUE;
    if (!c || c == ']' || c == ')')
      return close_list(r, opening);
    if (c == ',' && !comma_allowed)
      return input_fail(r->error, r->at - r->text, "a number is missing before this comma");
    if (c == ',' || c == ';' || c == '\n') {
      r->at++;
      /* NumPy wraps a long row, so in inner brackets a new line is only a blank. */
      read = c == ',' || (c == '\n' && depth == 2) || end_row(r);
    } else {
      read = c == '[' || (c == '(' && opens_list(r->at)) ? read_inner(r, depth) : read_entry(r);
    }
    if (!read)
      return FALSE;
    comma_allowed = c == '\n' ? comma_allowed : c != ',' && c != ';';
  }
}

/* Blanks out "np.array(…)" and a closing transpose, and tells whether there was the latter. */
static gboolean unwrap(char *text) {
  static const char *const TRANSPOSES[] = {".'", "'", "’", "ᵀ", "^T", ".T"};
  gboolean transposed = FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(TRANSPOSES) && !transposed; i++) {
    transposed = g_str_has_suffix(g_strchomp(text), TRANSPOSES[i]);
    text[strlen(text) - (transposed ? strlen(TRANSPOSES[i]) : 0)] = '\0';
  }
  char *start = (char *)lex_skip_space(text);
  gsize prefix = strcspn(start, "([ \n") + 1;
  if (prefix >= strlen("array(") && g_str_has_prefix(start + prefix - strlen("array("), "array(") &&
      g_str_has_suffix(text, ")")) {
    memset(start, ' ', prefix);
    text[strlen(text) - 1] = '\0';
  }
  return transposed;
}

/* MATLAB's zeros(m, n), ones(m, n) and eye(n). `spelled` stays NULL for any other text. */
static gboolean spell_out(const char *text, char **spelled, GError **error) {
  static GRegex *call;
  if (g_once_init_enter(&call))
    g_once_init_leave(
        &call, g_regex_new("^\\s*(zeros|ones|eye)\\(\\s*(\\d+)\\s*(?:,\\s*(\\d+)\\s*)?\\)\\s*$", 0,
                           0, NULL));
  g_autoptr(GMatchInfo) match = NULL;
  if (strnlen(text, 100) == 100 || !g_regex_match(call, text, 0, &match))
    return TRUE;
  g_auto(GStrv) parts = g_match_info_fetch_all(match);
  double given = g_ascii_strtod(parts[2], NULL),
         across = parts[3] ? g_ascii_strtod(parts[3], NULL) : given;
  if (fmax(given, 1) * fmax(across, 1) > MOST_ENTRIES)
    return input_fail(error, 0, "this matrix has more than %d entries", MOST_ENTRIES);
  int rows = (int)given, cols = (int)across;
  GString *out = g_string_new(NULL);
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < cols; j++) {
      g_string_append_c(out, *parts[1] == 'o' || (*parts[1] == 'e' && i == j) ? '1' : '0');
      g_string_append_c(out, j + 1 < cols ? ' ' : ';');
    }
  *spelled = g_string_free(out, FALSE);
  return TRUE;
}

static void collect(const Reader *r, gboolean transposed, Literal *literal) {
  int rows = transposed ? r->cols : r->rows, cols = transposed ? r->rows : r->cols;
  *literal =
      (Literal){matrix_new(rows, cols), r->exact ? exact_matrix_new(rows, cols) : NULL, TRUE};
  for (int k = 0; k < rows * cols; k++) {
    int from = transposed ? k % cols * rows + k / cols : k;
    literal->values->v[k] = g_array_index(r->values, double, from);
    const Expr *e = r->exact ? r->exact->pdata[from] : NULL;
    if (e && e->kind == EXPR_NUMBER) {
      mpq_set(&literal->exact->v[k], &e->number);
    } else if (e) {
      literal->rational = FALSE;
      mpq_set_d(&literal->exact->v[k], isfinite(e->value) ? e->value : 0);
    }
  }
}

gboolean literal_parse_matrix(const char *text, gboolean with_exact, Literal *literal,
                              GError **error) {
  g_autofree char *bare = g_strdup(text);
  gboolean transposed = unwrap(bare);
  g_autofree char *spelled = NULL;
  if (!spell_out(bare, &spelled, error))
    return FALSE;
  g_auto(Reader) r = {.text = spelled ? spelled : bare,
                      .pool = expr_pool_new(),
                      .values = g_array_new(FALSE, FALSE, sizeof(double)),
                      .exact = with_exact ? g_ptr_array_new() : NULL,
                      .error = error};
  r.at = r.text;
  if (!read_list(&r, NULL, 0) || !end_row(&r)) {
    if (spelled && input_error_place(error))
      input_error_place(error)->offset = 0;
    return FALSE;
  }
  if (r.rows == 0)
    return input_fail(error, 0, "there are no numbers here");
  collect(&r, transposed, literal);
  return TRUE;
}
