/* A game from an exercise, and its matrices from whatever was typed, pasted or saved. */
#include "solvers/games/game.h"

#include "solvers/data/records.h"
#include "solvers/data/source.h"
#include "solvers/input/literal.h"
#include "solvers/input/nfg.h"
#include "solvers/input/text.h"

static ExactMatrix *from_literal(const char *text, GError **error) {
  g_auto(Literal) literal = {0};
  if (!literal_parse_matrix(text, TRUE, &literal, error))
    return NULL;
  if (!literal.rational)
    input_fail(error, 0,
               "games are solved exactly, so every entry must be a fraction or a decimal");
  return literal.rational ? g_steal_pointer(&literal.exact) : NULL;
}

static gboolean is_name_column(const DataTable *table) {
  g_auto(Fraction) q = FRACTION;
  gboolean words = table->columns > 1;
  for (int i = 0; words && i < table->rows; i++) {
    const char *text = data_cell(table, i, 0)->text;
    words = (table->names[0] && !*table->names[0]) ||
            (text && !text_is_missing(text) && !literal_parse_fraction(text, &q, NULL));
  }
  return words;
}

static ExactMatrix *from_table(const char *text, GPtrArray *const names[2], GError **error) {
  g_autoptr(DataTable) table = data_table_parse(text, error);
  if (!table)
    return NULL;
  int first = is_name_column(table);
  g_autoptr(ExactMatrix) a = exact_matrix_new(table->rows, table->columns - first);
  for (int k = 0; k < a->rows * a->cols; k++) {
    g_autofree char *cell = cell_to_string(*data_cell(table, k / a->cols, first + k % a->cols));
    if (literal_parse_fraction(cell, &a->v[k], NULL))
      continue;
    input_fail(error, g_array_index(table->offsets, gsize, k / a->cols),
               "row %d, column %d: '%.30s' is not a fraction or a decimal", k / a->cols + 1,
               k % a->cols + 1, cell);
    return NULL;
  }
  for (int i = 0; names && first && i < a->rows; i++)
    g_ptr_array_add(names[0], cell_to_string(*data_cell(table, i, 0)));
  for (int j = 0; names && table->names[first] && j < a->cols; j++)
    g_ptr_array_add(names[1], g_strdup(table->names[first + j]));
  return g_steal_pointer(&a);
}

ExactMatrix *game_parse_matrix(const char *text, GPtrArray *const names[2], GError **error) {
  gboolean bare_rows = text_has_bare_rows(text);
  /* Commas between digits may be decimal ones, which only the table reader can tell. */
  ExactMatrix *a = bare_rows && text_has_tight_commas(text) ? from_table(text, names, NULL) : NULL;
  if (!a)
    a = from_literal(text, bare_rows ? NULL : error);
  return a || !bare_rows ? a : from_table(text, names, error);
}

static ExactMatrix *read_matrix(const Document *document, const char *key,
                                GPtrArray *const names[2], GError **error) {
  const Entry *entry = document_find(document, key);
  g_autofree char *path = NULL, *contents = NULL;
  g_autoptr(ExactMatrix) a = NULL;
  if (!document_get(document, key))
    input_fail(error, 0, "the matrix '%s' is missing", key);
  else if (source_path(document, entry, &path, error) &&
           (!path || (contents = text_read(path, error))))
    a = game_parse_matrix(contents ? contents : entry->value, names, error);
  if (a && MAX(a->rows, a->cols) <= MOST_STRATEGIES)
    return g_steal_pointer(&a);
  if (a)
    input_fail(error, 0, "a player has at most %d strategies", MOST_STRATEGIES);
  if (contents)
    input_error_locate(error, path, contents, 0);
  document_locate(document, entry, FALSE, error);
  document_name_key(key, error);
  return NULL;
}

static gboolean read_names(Game *game, const Document *document, int player, GError **error) {
  const char *key = player ? "column names" : "row names";
  GPtrArray *names = game->names[player];
  g_auto(Records) r =
      records_begin(document_get(document, key) ? document_get(document, key) : "", ',');
  g_ptr_array_set_size(names, *r.text ? 0 : (int)names->len);
  while (records_next(&r))
    for (guint i = 0; i < r.fields->len; i++)
      g_ptr_array_add(names, g_strdup(records_field(&r, (int)i)));
  if ((int)names->len > game->size[player]) {
    input_fail(error, 0, "there are %u names for %d strategies", names->len, game->size[player]);
    document_locate(document, document_find(document, key), FALSE, error);
    return FALSE;
  }
  game->number[player] = g_new(int, game->size[player]);
  for (int i = 0; i < game->size[player]; i++) {
    g_autofree char *number = g_strdup_printf("%d", i + 1);
    game->number[player][i] = i;
    if (i == (int)names->len)
      g_ptr_array_add(names, g_strdup(""));
    if (g_str_equal(names->pdata[i], number))
      *(char *)names->pdata[i] = '\0';
  }
  return TRUE;
}

Game *game_read(const Document *document, gboolean one_matrix, GError **error) {
  g_autoptr(Game) game = g_new0(Game, 1);
  const char *entries = document_get(document, "entries");
  game->one_matrix = one_matrix;
  game->payoffs = entries && names_match(entries, "payoffs");
  for (int p = 0; p < 2; p++)
    game->names[p] = g_ptr_array_new_with_free_func(g_free);
  ExactMatrix *first = game->cost[0] =
      read_matrix(document, game_key(one_matrix, 0), game->names, error);
  if (!first)
    return NULL;
  g_autoptr(ExactMatrix) second =
      one_matrix ? exact_matrix_copy(first) : read_matrix(document, "C2", NULL, error);
  if (second && (second->rows != first->rows || second->cols != first->cols)) {
    input_fail(error, 0,
               "C2 is %d×%d, but C1 is %d×%d; both need a row and a column for each strategy",
               second->rows, second->cols, first->rows, first->cols);
    document_locate(document, document_find(document, "C2"), FALSE, error);
    return NULL;
  }
  if (!second)
    return NULL;
  game->cost[1] = exact_matrix_transpose(second);
  game->size[0] = first->rows;
  game->size[1] = first->cols;
  if (game->payoffs)
    exact_matrix_negate(game->cost[0]);
  if (game->payoffs != one_matrix)
    exact_matrix_negate(game->cost[1]);
  return read_names(game, document, 0, error) && read_names(game, document, 1, error)
             ? g_steal_pointer(&game)
             : NULL;
}
