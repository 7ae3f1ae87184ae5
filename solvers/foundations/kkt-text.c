/* The KKT system and its cases in words. */
#include "solvers/foundations/kkt.h"

enum { SHOWN_EQUATIONS = 6, SHOWN_CASES = 48 };

char *multipliers_tex(const Region *r, const double *w) {
  GString *out = g_string_new(NULL);
  if (r->m > 0)
    tex_append(out, "$\\lambda = %v$", r->m, w);
  if (r->p > 0)
    tex_append(out, "%s$\\mu = %v$", r->m > 0 ? " and " : "", r->p, w + r->m);
  return g_string_free(out, FALSE);
}

void kkt_describe_lagrangian(Prover *p, Task task, Prose *prose) {
  int count = region_count(task.region);
  g_autoptr(GString) sum = g_string_new(prover_tex(p, task.f->expr));
  for (int i = 0; i < MIN(count, SHOWN_EQUATIONS); i++) {
    g_autofree char *name = region_multiplier_tex(task.region, i);
    tex_append(sum, " + %s(%s)", name, prover_tex(p, task.region->at[i].f->expr));
  }
  prose_add(prose, PROSE_MATH, "L = %s%s", sum->str, count > SHOWN_EQUATIONS ? " + \\dots" : "");
}

void kkt_describe_stationarity(Prover *p, const Region *r, const Expr *const *field, Prose *prose) {
  for (int j = 0; j < MIN(r->n, SHOWN_EQUATIONS); j++) {
    const Expr *own = expr_tidy(p->pool, field[j]);
    g_autoptr(GString) sum = g_string_new(expr_is(own, 0) ? "" : prover_tex(p, own));
    for (int i = 0; i < MIN(region_count(r), 2 * SHOWN_CASES); i++) {
      const Expr *slope = expr_tidy(p->pool, r->at[i].f->gradient[j]);
      g_autofree char *name = region_multiplier_tex(r, i);
      if (slope->kind == EXPR_NUMBER)
        tex_append_term(sum, slope->value, name);
      else
        tex_append(sum, "%s%s(%s)", sum->len ? " + " : "", name, prover_tex(p, slope));
    }
    prose_add(prose, PROSE_MATH, "%s = 0", sum->len ? sum->str : "0");
  }
  if (r->n > SHOWN_EQUATIONS)
    prose_add(prose, PROSE_NOTE, "These are the first %d of %d equations.", SHOWN_EQUATIONS, r->n);
}

void kkt_describe(Prover *p, const Region *r, const Expr *const *field, Prose *prose) {
  kkt_describe_stationarity(p, r, field, prose);
  if (r->m > 0)
    prose_add(prose, PROSE_MATH, "\\lambda_i g_i = 0, \\ \\lambda_i \\ge 0, \\ g_i \\le 0");
  if (r->p > 0)
    prose_add(prose, PROSE_MATH, "h_j = 0");
}

static void explain_case(const Region *r, const KktCase *c, const char *set, Prose *prose) {
  if (r->m > 0)
    prose_add(prose, PROSE_TEXT,
              "Take $g_i = 0$ for $i$ in $%s$, and $\\lambda_i = 0$ for the others.", set);
  if (!c->x) {
    prose_add(prose, PROSE_WARN, "%s",
              c->outcome == CASE_UNSOLVABLE
                  ? "The equations have no solution that could serve."
                  : "A search from many starts found no solution, which is no proof.");
    return;
  }
  g_autofree char *multipliers = multipliers_tex(r, c->w),
                  *name = c->culprit >= 0 ? region_name_tex(r, c->culprit) : NULL;
  prose_add(prose, PROSE_TEXT, "%s is $x = \\mathbf{%v}$%s%s.",
            c->continuum ? "The equations have infinitely many solutions. One" : "A solution", r->n,
            c->x, *multipliers ? ", with " : "", multipliers);
  if (c->outcome == CASE_NEGATIVE)
    prose_add(prose, PROSE_WARN, "Rejected: $\\lambda_{%d}$ is negative.", c->culprit + 1);
  else if (c->outcome == CASE_INFEASIBLE)
    prose_add(prose, PROSE_WARN, "Rejected: $%s %=$, so it is not feasible.", name,
              function_value(r->at[c->culprit].f, c->x));
  else
    prose_add(prose, PROSE_GOOD, "%s",
              c->outcome == CASE_FOUND
                  ? c->kink ? "It is a candidate, though a function has a kink there."
                            : "It is a KKT point."
                  : "An earlier case found this point already.");
}

void kkt_state_cases(Argument *argument, const Line *line, const Region *r, const KktCases *cases) {
  static const char *const RESULTS[] = {"KKT point",  "found before", "$\\lambda < 0$",
                                        "infeasible", "no solution",  "none seen"};
  for (guint k = 0; k < cases->cases->len; k++) {
    const KktCase *c = kkt_case(cases, k);
    if (cases->cases->len > SHOWN_CASES && c->outcome != CASE_FOUND)
      continue;
    g_autofree char *set = index_set_tex(r->m, c->active);
    g_autofree char *claim = r->m > 0 ? tex_printf("Active $%s$", set) : g_strdup("Stationary");
    explain_case(r, c, set,
                 argument_state(argument, line, claim,
                                c->kink && c->outcome == CASE_FOUND ? "kink" : RESULTS[c->outcome],
                                (int)k));
  }
}
