#include "solvers/games/equilibria.h"

enum { MOST_EQUILIBRIA = 40000 };

typedef struct {
  const Game *whole, *reduced;
  Equilibria *found;
  ExactMatrix *matrices[2];
  GPtrArray *points[2]; /* of the vertices, worked out when first needed */
} Search;

static void equilibrium_clear(gpointer data) {
  Equilibrium *e = data;
  profile_clear(&e->profile);
  mpq_clear(&e->cost[0]);
  mpq_clear(&e->cost[1]);
}

static void add(Search *s, const Profile *in_reduced, int x, int y) {
  Equilibrium e = {profile_lifted(s->reduced, s->whole, in_reduced), {FRACTION, FRACTION}, {x, y}};
  g_auto(Fraction) gap = FRACTION;
  profile_normalize(&e.profile);
  game_gap(s->whole, &e.profile, &gap);
  g_assert(mpq_sgn(&gap) == 0);
  for (int p = 0; p < 2; p++)
    game_expected_cost(s->whole, p, &e.profile, &e.cost[p]);
  g_array_append_val(s->found->list, e);
}

static void add_pair(Search *s, guint x, guint y) {
  Profile profile;
  s->found->complete &= s->found->list->len < MOST_EQUILIBRIA;
  if (!s->found->complete)
    return;
  for (int p = 0; p < 2; p++) {
    guint vertex = p ? y : x;
    if (!s->points[p]->pdata[vertex])
      s->points[p]->pdata[vertex] = polytope_point(
          s->reduced, p, s->matrices[p], g_array_index(s->found->vertices[p], Labels, vertex));
    profile.mix[p] = s->points[p]->pdata[vertex];
  }
  add(s, &profile, (int)x, (int)y);
}

/* A vertex with no more labels than it needs can only be completed by exactly the missing ones, or
 * by a degenerate vertex. So only degenerate vertices cost a search. */
static void match_vertices(Search *s, Job *job) {
  const GArray *p = s->found->vertices[0], *q = s->found->vertices[1];
  g_autoptr(GHashTable) plain = g_hash_table_new(labels_hash, labels_equal);
  g_autoptr(GArray) degenerate = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint y = 1; y < q->len; y++) {
    Labels *labels = &g_array_index(q, Labels, y);
    if (labels_count(*labels) == s->reduced->size[1])
      g_hash_table_insert(plain, labels, GUINT_TO_POINTER(y));
    else
      g_array_append_val(degenerate, y);
  }
  for (guint x = 1; x < p->len && s->found->complete && !job_cancelled(job); x++) {
    Labels needed = labels_missing(s->reduced, g_array_index(p, Labels, x));
    gboolean is_plain = labels_count(needed) == s->reduced->size[1];
    guint partner = is_plain ? GPOINTER_TO_UINT(g_hash_table_lookup(plain, &needed)) : 0;
    if (partner)
      add_pair(s, x, partner);
    for (guint k = 0; k < (is_plain ? degenerate->len : q->len - 1); k++) {
      guint y = is_plain ? g_array_index(degenerate, guint, k) : k + 1;
      if (labels_cover(g_array_index(q, Labels, y), needed))
        add_pair(s, x, y);
    }
  }
}

static void list_all(Search *s, Job *job) {
  for (int p = 0; p < 2; p++) {
    s->found->vertices[p] = polytope_vertices(s->reduced, p, job);
    s->matrices[p] = polytope_matrix(s->reduced, p);
    s->points[p] = g_ptr_array_new_with_free_func((GDestroyNotify)exact_matrix_free);
    g_ptr_array_set_size(s->points[p], (int)s->found->vertices[p]->len);
    job_report(job, 0.45 * (p + 1));
  }
  match_vertices(s, job);
  for (int p = 0; p < 2; p++) {
    exact_matrix_free(s->matrices[p]);
    g_ptr_array_unref(s->points[p]);
  }
}

static int compare_equilibria(gconstpointer left, gconstpointer right) {
  const Profile *a = &((const Equilibrium *)left)->profile,
                *b = &((const Equilibrium *)right)->profile;
  int support = 0, order = 0;
  for (int p = 0; p < 2; p++) {
    for (int i = 0; i < a->mix[p]->cols; i++) {
      support += mpq_sgn(&a->mix[p]->v[i]) - mpq_sgn(&b->mix[p]->v[i]);
      order = order ? order : mpq_cmp(&b->mix[p]->v[i], &a->mix[p]->v[i]);
    }
  }
  return support ? support : order;
}

Equilibria equilibria_find(const Game *whole, const Game *reduced, Job *job) {
  Equilibria found = {g_array_new(FALSE, FALSE, sizeof(Equilibrium)), NULL,
                      polytope_is_listable(reduced), "vertex enumeration"};
  g_array_set_clear_func(found.list, equilibrium_clear);
  Search s = {whole, reduced, &found};
  if (found.complete) {
    list_all(&s, job);
  } else {
    g_auto(Profile) profile = one_equilibrium(reduced, &found.how, job);
    if (!job_cancelled(job))
      add(&s, &profile, 0, 0);
  }
  g_array_sort(found.list, compare_equilibria);
  found.subsets = nash_subsets(found.list, job);
  if (!found.subsets) {
    found.subsets = g_ptr_array_new();
    found.complete = FALSE;
  }
  return found;
}

void equilibria_clear(Equilibria *equilibria) {
  g_clear_pointer(&equilibria->list, g_array_unref);
  g_clear_pointer(&equilibria->subsets, g_ptr_array_unref);
  g_clear_pointer(&equilibria->vertices[0], g_array_unref);
  g_clear_pointer(&equilibria->vertices[1], g_array_unref);
}
