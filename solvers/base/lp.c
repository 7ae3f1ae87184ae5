#include "solvers/base/lp.h"

#include <glpk.h>
#include <math.h>

/* GLPK cannot be interrupted, so it runs a few pivots at a time: the fewer, the larger A is. */
enum { MOST_PIVOTS = 200, LEAST_PIVOTS = 20, ENTRIES_AT_A_TIME = 8000000 };

static double *filled(int n, double value) {
  double *x = vector_new(n);
  for (int i = 0; i < n; i++)
    x[i] = value;
  return x;
}

Lp *lp_new(int rows, int variables) {
  Lp lp = {.a = matrix_new(rows, variables),
           .c = vector_new(variables),
           .row_low = filled(rows, -INFINITY),
           .row_high = filled(rows, INFINITY),
           .low = filled(variables, -INFINITY),
           .high = filled(variables, INFINITY),
           .x = vector_new(variables),
           .dual = vector_new(rows),
           .basic = g_new0(guint8, rows + variables)};
  return g_memdup2(&lp, sizeof lp);
}

void lp_free(Lp *lp) {
  gpointer parts[] = {lp->a,    lp->c, lp->row_low, lp->row_high, lp->low,
                      lp->high, lp->x, lp->dual,    lp->basic,    lp};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_free(parts[i]);
}

static int bound_type(double low, double high) {
  if (isinf(low))
    return isinf(high) ? GLP_FR : GLP_UP;
  return isinf(high) ? GLP_LO : low == high ? GLP_FX : GLP_DB;
}

static gboolean ordered(int n, const double *low, const double *high) {
  for (int i = 0; i < n; i++)
    if (!(low[i] <= high[i]))
      return FALSE;
  return TRUE;
}

/* GLPK aborts on what is not finite, and its scaling overflows far sooner. */
static gboolean moderate(int n, const double *x) {
  return vector_is_finite(n, x) && vector_max_norm(n, x) < 1e100;
}

static glp_prob *load(const Lp *lp) {
  int m = lp->a->rows, n = lp->a->cols;
  glp_prob *problem = glp_create_prob();
  glp_add_rows(problem, m);
  glp_add_cols(problem, n);
  for (int j = 0; j < n; j++) {
    glp_set_obj_coef(problem, j + 1, lp->c[j]);
    glp_set_col_bnds(problem, j + 1, bound_type(lp->low[j], lp->high[j]), lp->low[j], lp->high[j]);
  }
  g_autofree int *index = g_new(int, n + 1);
  g_autofree double *value = vector_new(n + 1);
  for (int i = 0; i < m; i++) {
    int count = 0;
    for (int j = 0; j < n; j++) {
      if (fabs(AT(lp->a, i, j)) > 1e-100) {
        index[++count] = j + 1;
        value[count] = AT(lp->a, i, j);
      }
    }
    glp_set_mat_row(problem, i + 1, count, index, value);
    double low = lp->row_low[i], high = lp->row_high[i];
    glp_set_row_bnds(problem, i + 1, bound_type(low, high), low, high);
  }
  return problem;
}

LpStatus lp_solve(Lp *lp, Job *job) {
  int m = lp->a->rows, n = lp->a->cols;
  if (job_cancelled(job) || m < 1 || n < 1 || !moderate(m * n, lp->a->v) || !moderate(n, lp->c))
    return LP_FAILED;
  if (!ordered(m, lp->row_low, lp->row_high) || !ordered(n, lp->low, lp->high))
    return LP_INFEASIBLE;

  glp_term_out(GLP_OFF);
  glp_prob *problem = load(lp);
  glp_scale_prob(problem, GLP_SF_AUTO);
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.it_lim = CLAMP(ENTRIES_AT_A_TIME / m / n, LEAST_PIVOTS, MOST_PIVOTS);
  int code;
  do
    code = glp_simplex(problem, &options);
  while (code == GLP_EITLIM && !job_cancelled(job) && glp_get_it_cnt(problem) < 100 * (m + n));

  int found = code == 0 ? glp_get_status(problem) : GLP_UNDEF;
  for (int j = 0; j < n; j++)
    lp->x[j] = glp_get_col_prim(problem, j + 1);
  for (int i = 0; i < m; i++)
    lp->dual[i] = glp_get_row_dual(problem, i + 1);
  for (int k = 0; k < n + m; k++)
    lp->basic[k] =
        (k < n ? glp_get_col_stat(problem, k + 1) : glp_get_row_stat(problem, k - n + 1)) == GLP_BS;
  glp_delete_prob(problem);
  glp_free_env(); /* it is per thread, and worker threads come and go */
  return found == GLP_OPT      ? LP_OPTIMAL
         : found == GLP_NOFEAS ? LP_INFEASIBLE
         : found == GLP_UNBND  ? LP_UNBOUNDED
                               : LP_FAILED;
}
