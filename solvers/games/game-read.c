/* A game from an exercise. */
#include "solvers/games/game.h"

#include "solvers/data/exact-table.h"
#include "solvers/data/records.h"
#include "solvers/input/literal.h"
#include "solvers/input/nfg.h"
#include "solvers/input/text.h"

static ExactMatrix *read_matrix(const Document *document, const char *key,
                                GPtrArray *const names[2], GError **error) {
  g_autoptr(ExactMatrix) a = exact_table_of(document, key, names, error);
  if (!a || MAX(a->rows, a->cols) <= MOST_STRATEGIES)
    return g_steal_pointer(&a);
  input_fail(error, 0, "a player has at most %d strategies", MOST_STRATEGIES);
  document_locate(document, document_find(document, key), FALSE, error);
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
