/* Maximal Nash subsets: the largest sets X × Y in which every pair is an equilibrium.
 *
 * Each Y is an intersection of the partner sets of some x, and its X is every x that has all of Y
 * as partners. */
#include "solvers/games/equilibria.h"

enum { MOST_SUBSETS = 50000, MOST_MEMBERS = 5000000 };

typedef struct {
  const GArray *list;
  GHashTable *by[2];   /* strategy → GArray of the equilibria that have it */
  GHashTable *known;   /* of the sets Y, as GBytes of rising strategies */
  GHashTable *holding; /* y → GPtrArray of the sets that hold it */
  GPtrArray *sets;
} Family;

static int strategy_of(const Family *f, int equilibrium, int player) {
  return g_array_index(f->list, Equilibrium, equilibrium).vertex[player];
}

static const GArray *having(const Family *f, int player, int strategy) {
  return g_hash_table_lookup(f->by[player], GINT_TO_POINTER(strategy));
}

static int compare_ints(gconstpointer a, gconstpointer b) {
  return *(const int *)a - *(const int *)b;
}

static gboolean holds(GBytes *set, int y) {
  return bsearch(&y, g_bytes_get_data(set, NULL), g_bytes_get_size(set) / sizeof y, sizeof y,
                 compare_ints) != NULL;
}

/* Adds the partners of x that lie in `within`, or all of them. */
static void add_set(Family *f, const GArray *of_x, GBytes *within) {
  g_autoptr(GArray) ys = g_array_new(FALSE, FALSE, sizeof(int));
  for (guint k = 0; k < of_x->len; k++) {
    int y = strategy_of(f, g_array_index(of_x, int, k), 1);
    if (!within || holds(within, y))
      g_array_append_val(ys, y);
  }
  g_array_sort(ys, compare_ints);
  g_autoptr(GBytes) set = g_bytes_new(ys->data, ys->len * sizeof(int));
  if (g_hash_table_contains(f->known, set))
    return;
  g_hash_table_add(f->known, set);
  g_ptr_array_add(f->sets, g_bytes_ref(set));
  for (guint k = 0; k < ys->len; k++) {
    gpointer y = GINT_TO_POINTER(g_array_index(ys, int, k));
    if (!g_hash_table_contains(f->holding, y))
      g_hash_table_insert(f->holding, y, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(f->holding, y), set);
  }
}

static void close_under(Family *f, const GArray *of_x) {
  g_autoptr(GHashTable) meeting = g_hash_table_new(NULL, NULL);
  for (guint k = 0; k < of_x->len; k++) {
    const GPtrArray *sets = g_hash_table_lookup(
        f->holding, GINT_TO_POINTER(strategy_of(f, g_array_index(of_x, int, k), 1)));
    for (guint i = 0; sets && i < sets->len; i++)
      g_hash_table_add(meeting, sets->pdata[i]);
  }
  add_set(f, of_x, NULL);
  g_autoptr(GList) sets = g_hash_table_get_keys(meeting);
  for (const GList *link = sets; link; link = link->next)
    add_set(f, of_x, link->data);
}

static GArray *members_of(const Family *f, GBytes *set) {
  GArray *members = g_array_new(FALSE, FALSE, sizeof(int));
  const GArray *candidates = having(f, 1, *(const int *)g_bytes_get_data(set, NULL));
  for (guint c = 0; c < candidates->len; c++) {
    const GArray *of_x = having(f, 0, strategy_of(f, g_array_index(candidates, int, c), 0));
    guint before = members->len;
    for (guint k = 0; k < of_x->len; k++)
      if (holds(set, strategy_of(f, g_array_index(of_x, int, k), 1)))
        g_array_append_val(members, g_array_index(of_x, int, k));
    if ((members->len - before) * sizeof(int) < g_bytes_get_size(set))
      g_array_set_size(members, before);
  }
  g_array_sort(members, compare_ints);
  return members;
}

static int compare_subsets(gconstpointer left, gconstpointer right) {
  const GArray *a = *(GArray *const *)left, *b = *(GArray *const *)right;
  for (guint k = 0; k < MIN(a->len, b->len); k++)
    if (g_array_index(a, int, k) != g_array_index(b, int, k))
      return g_array_index(a, int, k) - g_array_index(b, int, k);
  return (int)a->len - (int)b->len;
}

GPtrArray *nash_subsets(const GArray *list, Job *job) {
  g_autoptr(GHashTable) by_x =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) by_y =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  g_autoptr(GHashTable) known = g_hash_table_new(g_bytes_hash, g_bytes_equal);
  g_autoptr(GHashTable) holding =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  Family f = {list, {by_x, by_y}, known, holding, sets};
  for (int k = 0; k < 2 * (int)list->len; k++) {
    int e = k / 2, strategy = strategy_of(&f, e, k % 2);
    if (!having(&f, k % 2, strategy))
      g_hash_table_insert(f.by[k % 2], GINT_TO_POINTER(strategy),
                          g_array_new(FALSE, FALSE, sizeof(int)));
    g_array_append_val((GArray *)having(&f, k % 2, strategy), e);
  }
  for (int e = 0; e < (int)list->len; e++) {
    const GArray *of_x = having(&f, 0, strategy_of(&f, e, 0));
    if (g_array_index(of_x, int, 0) == e)
      close_under(&f, of_x);
    if (sets->len > MOST_SUBSETS || job_cancelled(job))
      return NULL;
  }
  g_autoptr(GPtrArray) subsets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0, members = 0; i < sets->len; i++) {
    GArray *subset = members_of(&f, sets->pdata[i]);
    g_ptr_array_add(subsets, subset);
    if ((members += subset->len) > MOST_MEMBERS || job_cancelled(job))
      return NULL;
  }
  g_ptr_array_sort(subsets, compare_subsets);
  return g_steal_pointer(&subsets);
}
