#include "solvers/games/draft.h"

#include "solvers/base/number.h"
#include "solvers/data/exact-table.h"
#include "solvers/input/literal.h"
#include "solvers/input/nfg.h"

GameDraft *game_draft_read(const Document *document, gboolean one_matrix) {
  g_autoptr(Game) game = game_read(document, one_matrix, NULL);
  if (!game)
    return NULL;
  GameDraft draft = {one_matrix,
                     game->payoffs,
                     {game_entries(game, 0), game_entries(game, 1)},
                     {g_ptr_array_ref(game->names[0]), g_ptr_array_ref(game->names[1])}};
  return g_memdup2(&draft, sizeof draft);
}

void game_draft_free(GameDraft *draft) {
  for (int p = 0; draft && p < 2; p++) {
    exact_matrix_free(draft->entries[p]);
    g_ptr_array_unref(draft->names[p]);
  }
  g_free(draft);
}

/* Entries from `from` on along `player`'s direction move by `shift`. New ones are zero. */
static void reshape(ExactMatrix **a, int rows, int cols, int player, int from, int shift) {
  g_autoptr(ExactMatrix) old = *a;
  *a = exact_matrix_new(rows, cols);
  for (int k = 0; k < old->rows * old->cols; k++) {
    int at[] = {k / old->cols, k % old->cols};
    gboolean removed = shift < 0 && at[player] == from;
    at[player] += at[player] >= from ? shift : 0;
    if (!removed && at[0] < rows && at[1] < cols)
      mpq_swap(&AT(*a, at[0], at[1]), &old->v[k]);
  }
}

gboolean game_draft_resize(GameDraft *draft, int player, int at, gboolean insert) {
  int size[] = {draft->entries[0]->rows, draft->entries[0]->cols}, shift = insert ? 1 : -1;
  at = CLAMP(at, 0, size[player] - !insert);
  size[player] += shift;
  if (size[player] < 1 || size[player] > MOST_STRATEGIES)
    return FALSE;
  for (int p = 0; p < 2; p++)
    reshape(&draft->entries[p], size[0], size[1], player, at, shift);
  if (insert)
    g_ptr_array_insert(draft->names[player], at, g_strdup(""));
  else
    g_ptr_array_remove_index(draft->names[player], at);
  return TRUE;
}

static gboolean paste_matrix(GameDraft *draft, int player, const char *text, GError **error) {
  g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) columns = g_ptr_array_new_with_free_func(g_free);
  GPtrArray *names[] = {rows, columns};
  g_autoptr(ExactMatrix) a = exact_table_parse(text, names, error);
  if (!a)
    return FALSE;
  if (MAX(a->rows, a->cols) > MOST_STRATEGIES)
    return input_fail(error, 0, "a player has at most %d strategies", MOST_STRATEGIES);
  for (int p = 0; p < 2; p++) {
    int size = p ? a->cols : a->rows;
    if (names[p]->len == 0 && (int)draft->names[p]->len == size)
      continue;
    while ((int)names[p]->len < size)
      g_ptr_array_add(names[p], g_strdup(""));
    g_ptr_array_unref(draft->names[p]);
    draft->names[p] = g_ptr_array_ref(names[p]);
  }
  reshape(&draft->entries[!player], a->rows, a->cols, 0, 0, 0);
  exact_matrix_free(draft->entries[player]);
  draft->entries[player] = g_steal_pointer(&a);
  return TRUE;
}

static gboolean paste_nfg(GameDraft *draft, const char *text, GError **error) {
  g_autofree char *exercise = nfg_to_exercise(text, error);
  if (!exercise)
    return FALSE;
  g_autoptr(Document) document = document_new(exercise, "", NULL);
  g_autoptr(Game) game = game_read(document, FALSE, error);
  if (!game)
    return FALSE;
  if (draft->one_matrix && !game_is_zero_sum(game))
    return input_fail(error, 0, "this game is not zero-sum; paste it under Bimatrix games");
  g_autoptr(GameDraft) pasted = game_draft_read(document, FALSE);
  GameDraft before = *draft;
  pasted->one_matrix = draft->one_matrix;
  *draft = *pasted;
  *pasted = before;
  return TRUE;
}

gboolean game_draft_paste(GameDraft *draft, int player, const char *text, GError **error) {
  if (is_nfg(text))
    return paste_nfg(draft, text, error);
  g_autoptr(Document) script = document_new(text, "", NULL);
  guint count = script->entries->len;
  if (script->fault || count == 0) {
    g_autofree char *bare = g_strchomp(g_strdup(text));
    return paste_matrix(draft, player, bare, error);
  }
  if (count > (draft->one_matrix ? 1 : 2))
    return input_fail(error, 0, "expected %s",
                      draft->one_matrix ? "one matrix" : "one matrix or two");
  for (guint k = 0; k < count; k++) {
    const Entry *entry = &g_array_index(script->entries, Entry, k);
    int size[] = {draft->entries[0]->rows, draft->entries[0]->cols};
    if (!paste_matrix(draft,
                      count == 2
                          ? (int)k
                          : !draft->one_matrix && (player || g_str_has_suffix(entry->key, "2")),
                      entry->value, error))
      return FALSE;
    if (k == 1 && (size[0] != draft->entries[1]->rows || size[1] != draft->entries[1]->cols))
      return input_fail(error, entry->start, "the two matrices have different sizes");
  }
  return TRUE;
}

char *game_draft_write(const GameDraft *draft, const Document *document) {
  g_autoptr(Document) edited = document_copy(document);
  for (int p = 0; p < 2; p++) {
    g_autofree char *matrix = exact_matrix_text(draft->entries[p]),
                    *names = strategy_names_text(draft->names[p]);
    const char *point = document_get(edited, p ? "y" : "x");
    g_auto(Literal) mix = {0};
    if (point && literal_parse_matrix(point, FALSE, &mix, NULL) &&
        mix.values->rows * mix.values->cols != (int)draft->names[p]->len)
      document_change(&edited, p ? "y" : "x", NULL);
    document_change(&edited, p ? "column names" : "row names", names);
    if (p == 0 || !draft->one_matrix)
      document_change(&edited, game_key(draft->one_matrix, p), matrix);
  }
  if (draft->payoffs)
    document_change(&edited, "entries", "payoffs");
  return g_strdup(edited->text);
}

char *game_draft_to_nfg(const GameDraft *draft, const char *title, gboolean outcomes) {
  g_autoptr(ExactMatrix) first = exact_matrix_copy(draft->entries[0]);
  g_autoptr(ExactMatrix) second = exact_matrix_copy(draft->entries[1]);
  if (!draft->payoffs) {
    exact_matrix_negate(first);
    exact_matrix_negate(second);
  }
  return nfg_write(title, (ExactMatrix *[]){first, second}, draft->names, outcomes);
}
