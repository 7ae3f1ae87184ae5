#include "solvers/input/nfg.h"

#include "solvers/base/number.h"
#include "solvers/input/document.h"
#include "solvers/input/literal.h"

typedef struct {
  const char *text, *at;
  GPtrArray *names[2];
  ExactMatrix *payoffs[2];
  GError **error;
} Reader;

static void reader_clear(Reader *r) {
  for (int player = 0; player < 2; player++) {
    g_ptr_array_unref(r->names[player]);
    exact_matrix_free(r->payoffs[player]);
  }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

gboolean is_nfg(const char *text) {
  text += strspn(text, " \t\n");
  return g_str_has_prefix(text, "NFG") &&
         g_unichar_isspace(g_utf8_get_char_validated(text + 3, -1));
}

static char peek(Reader *r) {
  while (*r->at == ',' || g_unichar_isspace(g_utf8_get_char(r->at)))
    r->at = g_utf8_next_char(r->at);
  return *r->at;
}

static gboolean accept(Reader *r, char c) {
  return peek(r) == c && r->at++;
}

static gboolean fail(Reader *r, const char *expected) {
  return input_fail(r->error, r->at - r->text, "expected %s%s", expected,
                    peek(r) ? " here" : ", but the file ends");
}

static gboolean expect(Reader *r, char c) {
  return accept(r, c) || fail(r, c == '{' ? "'{'" : "'}'");
}

static char *read_word(Reader *r) {
  peek(r);
  const char *start = r->at;
  while (!strchr(",{}\"", *r->at) && !g_unichar_isspace(g_utf8_get_char(r->at)))
    r->at = g_utf8_next_char(r->at);
  return g_strndup(start, r->at - start);
}

/* NULL, with no error, when there is no complete string here. */
static char *read_string(Reader *r) {
  if (peek(r) != '"')
    return NULL;
  g_autoptr(GString) text = g_string_new(NULL);
  const char *c = r->at + 1;
  for (; *c && *c != '"'; c++) {
    c += c[0] == '\\' && (c[1] == '"' || c[1] == '\\');
    g_string_append_c(text, *c == '\n' ? ' ' : *c);
  }
  if (!*c)
    return NULL;
  r->at = c + 1;
  return g_strdup(text->str);
}

static gboolean read_names(Reader *r, GPtrArray *names) {
  if (!expect(r, '{'))
    return FALSE;
  for (char *name; (name = read_string(r));)
    g_ptr_array_add(names, name);
  return expect(r, '}');
}

static gboolean read_payoff(Reader *r, Fraction *payoff) {
  peek(r);
  const char *start = r->at;
  g_autofree char *word = read_word(r);
  if (literal_parse_fraction(word, payoff, NULL))
    return TRUE;
  r->at = start;
  return fail(r, "a payoff");
}

static gboolean read_count(Reader *r, int least, int most, const char *what, int *count) {
  peek(r);
  const char *start = r->at;
  g_autofree char *word = read_word(r);
  gint64 value = 0;
  gboolean valid = g_ascii_string_to_signed(word, 10, least, most, &value, NULL);
  *count = (int)value;
  return valid || input_fail(r->error, start - r->text, "expected %s from %d to %d%s", what, least,
                             most, *word ? "" : ", but there is none");
}

static gboolean read_players(Reader *r) {
  g_autoptr(GPtrArray) players = g_ptr_array_new_with_free_func(g_free);
  peek(r);
  gsize start = r->at - r->text;
  if (!read_names(r, players))
    return FALSE;
  return players->len == 2 ||
         input_fail(
             r->error, start,
             "this game has %u player%s; Saddle solves games of two players, not of three or more",
             players->len, players->len == 1 ? "" : "s");
}

static gboolean read_strategies(Reader *r) {
  int sizes[2] = {0};
  if (!expect(r, '{'))
    return FALSE;
  for (int player = 0; player < 2; player++) {
    gsize start = r->at - r->text;
    if (peek(r) != '{') {
      if (!read_count(r, 1, MOST_STRATEGIES, "a number of strategies", &sizes[player]))
        return FALSE;
      continue;
    }
    if (!read_names(r, r->names[player]))
      return FALSE;
    sizes[player] = (int)r->names[player]->len;
    if (sizes[player] < 1 || sizes[player] > MOST_STRATEGIES)
      return input_fail(r->error, start, "a player has from 1 to %d strategies", MOST_STRATEGIES);
  }
  for (int player = 0; player < 2; player++)
    r->payoffs[player] = exact_matrix_new(sizes[0], sizes[1]);
  return expect(r, '}');
}

/* Cells are listed with the first player's strategy changing fastest. */
static Fraction *cell(ExactMatrix *payoffs, int k) {
  return &AT(payoffs, k % payoffs->rows, k / payoffs->rows);
}

static gboolean read_outcomes(Reader *r, int cells) {
  g_autoptr(GPtrArray) outcomes = g_ptr_array_new_with_free_func((GDestroyNotify)exact_matrix_free);
  g_ptr_array_add(outcomes,
                  exact_matrix_new(1, 2)); /* number 0 is no outcome, which pays nothing */
  while (accept(r, '{')) {
    ExactMatrix *outcome = exact_matrix_new(1, 2);
    g_ptr_array_add(outcomes, outcome);
    g_free(read_string(r));
    if (!read_payoff(r, &outcome->v[0]) || !read_payoff(r, &outcome->v[1]) || !expect(r, '}'))
      return FALSE;
  }
  if (!expect(r, '}'))
    return FALSE;
  for (int k = 0, number; k < cells; k++) {
    if (!read_count(r, 0, (int)outcomes->len - 1, "the number of an outcome", &number))
      return FALSE;
    for (int player = 0; player < 2; player++)
      mpq_set(cell(r->payoffs[player], k), &((ExactMatrix *)outcomes->pdata[number])->v[player]);
  }
  return TRUE;
}

static gboolean read_body(Reader *r) {
  int cells = r->payoffs[0]->rows * r->payoffs[0]->cols;
  if (accept(r, '{'))
    return read_outcomes(r, cells);
  for (int k = 0; k < 2 * cells; k++)
    if (!read_payoff(r, cell(r->payoffs[k % 2], k / 2)))
      return FALSE;
  return TRUE;
}

char *strategy_names_text(const GPtrArray *names) {
  GString *out = g_string_new(NULL);
  gboolean any = FALSE;
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    g_autoptr(GString) name = g_string_new(*(char *)names->pdata[i] ? names->pdata[i] : number);
    any |= !g_str_equal(name->str, number);
    g_string_replace(name, "\"", "\"\"", 0);
    g_string_append_printf(out, strpbrk(name->str, "\",;%#()[]{}=.") ? "%s\"%s\"" : "%s%s",
                           i > 0 ? ", " : "", name->str);
  }
  return g_string_free(out, !any);
}

char *nfg_to_exercise(const char *text, GError **error) {
  g_auto(Reader)
      r = {text,
           text,
           {g_ptr_array_new_with_free_func(g_free), g_ptr_array_new_with_free_func(g_free)},
           .error = error};
  g_autofree char *mark = read_word(&r), *version = read_word(&r);
  g_free(read_word(&r)); /* R or D: numbers are read exactly either way */
  g_autofree char *title = read_string(&r);
  if (!g_str_equal(mark, "NFG") || !g_str_equal(version, "1") || !title) {
    input_fail(error, 0, "a Gambit game starts with NFG 1 R and a title in quotes");
    return NULL;
  }
  if (!read_players(&r) || !read_strategies(&r))
    return NULL;
  g_autofree char *comment = read_string(&r);
  if (!read_body(&r) || (peek(&r) && !fail(&r, "the end of the file, since the table is full")))
    return NULL;

  g_autoptr(Document) document = document_new("topic: bimatrix-game\nentries: payoffs\n", "", NULL);
  document_change(&document, "title", title);
  document_change(&document, "notes", comment);
  for (int player = 0; player < 2; player++) {
    g_autofree char *names = strategy_names_text(r.names[player]),
                    *matrix = exact_matrix_text(r.payoffs[player]);
    document_change(&document, player ? "column names" : "row names", names);
    document_change(&document, player ? "C2" : "C1", matrix);
  }
  return g_strdup(document->text);
}

static void append_string(GString *out, const char *text) {
  g_string_append_c(out, '"');
  for (const char *c = text; *c; c++)
    g_string_append_printf(out, *c == '"' || *c == '\\' ? "\\%c" : "%c", *c);
  g_string_append(out, "\" ");
}

static void append_strategies(GString *out, int count, const GPtrArray *names) {
  g_string_append(out, "{ ");
  for (int i = 0; i < count; i++) {
    g_autofree char *number = g_strdup_printf("%d", i + 1);
    append_string(out, i < (int)names->len && *(char *)names->pdata[i] ? names->pdata[i] : number);
  }
  g_string_append(out, "}\n");
}

char *nfg_write(const char *title, ExactMatrix *const payoffs[2], GPtrArray *const names[2],
                gboolean outcomes) {
  int rows = payoffs[0]->rows, cols = payoffs[0]->cols;
  GString *out = g_string_new("NFG 1 R ");
  append_string(out, title);
  g_string_append(out, "{ \"Player 1\" \"Player 2\" }");
  if (outcomes) {
    append_strategies(g_string_append(out, "\n\n{ "), rows, names[0]);
    append_strategies(out, cols, names[1]);
    g_string_append(out, "}\n\"\"\n\n{\n");
  } else {
    g_string_append_printf(out, " { %d %d }\n\n", rows, cols);
  }
  for (int k = 0; k < rows * cols; k++) {
    g_autofree char *first = fraction_to_string(cell(payoffs[0], k)),
                    *second = fraction_to_string(cell(payoffs[1], k));
    g_string_append_printf(out, outcomes ? "{ \"\" %s, %s }\n" : "%s %s\n", first, second);
  }
  for (int k = 0; outcomes && k < rows * cols; k++)
    g_string_append_printf(out, "%s%d%s", k == 0 ? "}\n" : " ", k + 1,
                           k + 1 == rows * cols ? "\n" : "");
  return g_string_free(out, FALSE);
}
