#include "solvers/games/polytope.h"

#include "solvers/games/dictionary.h"

enum { LISTABLE_STRATEGIES = 32, THIN_SIDE = 3 };

Labels labels_missing(const Game *game, Labels set) {
  Labels missing = {0};
  for (int label = 0; label < game->size[0] + game->size[1]; label++)
    missing = labels_has(set, label) ? missing : labels_with(missing, label);
  return missing;
}

int labels_count(Labels set) {
  return __builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]);
}

guint labels_hash(gconstpointer labels) {
  const guint64 *words = ((const Labels *)labels)->words;
  return (guint)((words[0] ^ words[1] * 0x9E3779B1U) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >>
                 32);
}

gboolean labels_equal(gconstpointer a, gconstpointer b) {
  return memcmp(a, b, sizeof(Labels)) == 0;
}

void polytope_shift(const Game *game, int player, Fraction *shift) {
  const Fraction *greatest = exact_extreme(game->cost[player], 1);
  mpq_set_ui(shift, mpq_sgn(greatest) >= 0, 1);
  if (mpq_sgn(greatest) >= 0)
    mpq_add(shift, shift, greatest);
}

ExactMatrix *polytope_matrix(const Game *game, int player) {
  ExactMatrix *a = exact_matrix_copy(game->cost[!player]);
  g_auto(Fraction) shift = FRACTION;
  polytope_shift(game, !player, &shift);
  for (int k = 0; k < a->rows * a->cols; k++)
    mpq_sub(&a->v[k], &shift, &a->v[k]);
  return a;
}

gboolean polytope_is_listable(const Game *game) {
  int total = game->size[0] + game->size[1];
  return total <= LISTABLE_STRATEGIES ||
         (MIN(game->size[0], game->size[1]) <= THIN_SIDE && total <= MOST_LABELS);
}

typedef struct {
  const Game *game;
  int player;
  Dictionary *d;
  GHashTable *bases, *seen;
  GArray *vertices;
  Labels basis; /* the nonbasic variables */
} Walk;

static int label_of_variable(const Walk *w, int variable) {
  int own = w->d->columns;
  return variable < own ? label_of(w->game, w->player, variable)
                        : label_of(w->game, !w->player, variable - own);
}

static gboolean add_new(GHashTable *set, Labels labels) {
  return !g_hash_table_contains(set, &labels) &&
         g_hash_table_add(set, g_memdup2(&labels, sizeof labels));
}

/* The nonbasic variables, with `row` in the place of `column`. */
static Labels basis_after(const Walk *w, int row, int column) {
  Labels labels = w->basis;
  for (int k = 0; k < 2; k++) {
    int label = label_of_variable(w, k ? w->d->basic[row] : w->d->nonbasic[column]);
    labels.words[label / 64] ^= G_GUINT64_CONSTANT(1) << label % 64;
  }
  return labels;
}

static void pivot(Walk *w, int row, int column) {
  w->basis = basis_after(w, row, column);
  dictionary_pivot(w->d, row, column);
}

/* At a degenerate vertex some basic variables are zero too, and several bases lead to it. */
static void note_vertex(Walk *w) {
  Labels labels = w->basis;
  for (int i = 0; i < w->d->rows; i++)
    if (dictionary_sign(w->d, i, w->d->columns) == 0)
      labels = labels_with(labels, label_of_variable(w, w->d->basic[i]));
  if (labels_count(labels) == w->d->columns || add_new(w->seen, labels))
    g_array_append_val(w->vertices, labels);
}

/* Depth first over the bases. Only the pivots are stacked, since each can be undone. */
GArray *polytope_vertices(const Game *game, int player, Job *job) {
  typedef struct {
    int row, column;
  } Pivot;
  g_autoptr(ExactMatrix) a = polytope_matrix(game, player);
  g_autoptr(Dictionary) d = dictionary_new(a);
  g_autoptr(GHashTable) bases = g_hash_table_new_full(labels_hash, labels_equal, g_free, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(labels_hash, labels_equal, g_free, NULL);
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Pivot));
  Walk w = {game, player, d, bases, seen, g_array_new(FALSE, FALSE, sizeof(Labels))};
  dictionary_hasten(d);
  for (int j = 0; j < d->columns; j++)
    w.basis = labels_with(w.basis, label_of_variable(&w, j));
  add_new(bases, w.basis);
  note_vertex(&w);
  for (int column = 0; (column < d->columns || path->len > 0) && !job_cancelled(job); column++) {
    if (column == d->columns) {
      Pivot last = g_array_index(path, Pivot, path->len - 1);
      g_array_set_size(path, path->len - 1);
      pivot(&w, last.row, last.column);
      column = last.column;
      continue;
    }
    Pivot next = {dictionary_leaving_row(d, column), column};
    if (!add_new(bases, basis_after(&w, next.row, column)))
      continue;
    pivot(&w, next.row, column);
    g_array_append_val(path, next);
    note_vertex(&w);
    column = -1;
  }
  return w.vertices;
}

ExactMatrix *polytope_point(const Game *game, int player, const ExactMatrix *a, Labels vertex) {
  int used[MOST_LABELS], count = 0, tight = 0;
  for (int j = 0; j < a->cols; j++)
    if (!labels_has(vertex, label_of(game, player, j)))
      used[count++] = j;
  g_autoptr(ExactMatrix) system =
      exact_matrix_new(labels_count(vertex) - (a->cols - count), count + 1);
  for (int i = 0; i < a->rows; i++) {
    if (!labels_has(vertex, label_of(game, !player, i)))
      continue;
    for (int k = 0; k < count; k++)
      mpq_set(&AT(system, tight, k), &AT(a, i, used[k]));
    mpq_set_ui(&AT(system, tight++, count), 1, 1);
  }
  g_autoptr(ExactMatrix) values = exact_matrix_new(1, count);
  exact_solve(system, values->v, NULL);
  ExactMatrix *z = exact_matrix_new(1, a->cols);
  for (int k = 0; k < count; k++)
    mpq_swap(&z->v[used[k]], &values->v[k]);
  return z;
}
