#include "solvers/expr/program.h"

#include <math.h>

enum { LANES = 64, HIGHEST_UNROLLED_POWER = 64 };

typedef enum {
  OP_CONSTANT,
  OP_VARIABLE,
  OP_ADD,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_ROOT,
  OP_POWER,
  OP_CALL,
} OpCode;

/* Operation i writes register i, from the registers a and b. */
typedef struct {
  OpCode code;
  int a, b;
  int index; /* the variable or the Fn */
  double value;
} Op;

struct Program {
  GArray *ops;
  int count;
  int *outputs;
  double *registers;
  double *lanes; /* LANES values a register, allocated on first use */
};

typedef struct {
  GArray *ops;
  GHashTable *known; /* expression → register, plus one */
} Compiler;

static int compile(Compiler *c, const Expr *e);

static int emit(Compiler *c, Op op) {
  g_array_append_val(c->ops, op);
  return (int)c->ops->len - 1;
}

static int emit_constant(Compiler *c, double value) {
  return emit(c, (Op){OP_CONSTANT, .value = value});
}

static int emit_binary(Compiler *c, OpCode code, int a, int b) {
  return emit(c, (Op){.code = code, .a = a, .b = b});
}

static int emit_whole_power(Compiler *c, int base, int exponent) {
  if (exponent == 1)
    return base;
  int half = emit_whole_power(c, base, exponent / 2);
  int square = emit_binary(c, OP_MULTIPLY, half, half);
  return exponent % 2 ? emit_binary(c, OP_MULTIPLY, square, base) : square;
}

static int compile_power(Compiler *c, const Expr *e) {
  int base = compile(c, e->arg[0]), power;
  double exponent = e->arg[1]->value, size = fabs(exponent);
  if (size == 0.5)
    power = emit_binary(c, OP_ROOT, base, base);
  else if (expr_is_integer(e->arg[1]) && size >= 1 && size <= HIGHEST_UNROLLED_POWER)
    power = emit_whole_power(c, base, (int)size);
  else
    return emit_binary(c, OP_POWER, base, compile(c, e->arg[1]));
  return exponent > 0 ? power : emit_binary(c, OP_DIVIDE, emit_constant(c, 1), power);
}

static int compile_new(Compiler *c, const Expr *e) {
  if (!e->uses)
    return emit_constant(c, e->value);
  if (e->kind == EXPR_VARIABLE)
    return emit(c, (Op){OP_VARIABLE, .index = e->index});
  if (e->kind == EXPR_POWER)
    return compile_power(c, e);
  int result = compile(c, e->arg[0]);
  if (e->kind == EXPR_CALL)
    return emit(c, (Op){OP_CALL, result, compile(c, e->arg[e->count - 1]), .index = e->index});
  for (int i = 1; i < e->count; i++)
    result =
        emit_binary(c, e->kind == EXPR_SUM ? OP_ADD : OP_MULTIPLY, result, compile(c, e->arg[i]));
  return result;
}

static int compile(Compiler *c, const Expr *e) {
  int known = GPOINTER_TO_INT(g_hash_table_lookup(c->known, e));
  if (!known) {
    known = compile_new(c, e) + 1;
    g_hash_table_insert(c->known, (gpointer)e, GINT_TO_POINTER(known));
  }
  return known - 1;
}

Program *program_compile(int count, const Expr *const *outputs) {
  Program *program = g_new0(Program, 1);
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
  Compiler c = {g_array_new(FALSE, FALSE, sizeof(Op)), known};
  program->ops = c.ops;
  program->count = count;
  program->outputs = g_new(int, count);
  for (int i = 0; i < count; i++)
    program->outputs[i] = compile(&c, outputs[i]);
  program->registers = vector_new((int)c.ops->len);
  return program;
}

void program_free(Program *program) {
  if (!program)
    return;
  g_array_unref(program->ops);
  g_free(program->outputs);
  g_free(program->registers);
  g_free(program->lanes);
  g_free(program);
}

/* Inlined with a constant width, each loop becomes either vector code or a single operation. */
G_ALWAYS_INLINE static inline void operate(const Op *op, int width, const double *a,
                                           const double *b, double *restrict out) {
#define EACH(formula)                                                                              \
  for (int i = 0; i < width; i++)                                                                  \
    out[i] = (formula);                                                                            \
  break
  switch (op->code) {
  case OP_CONSTANT:
    EACH(op->value);
  case OP_ADD:
    EACH(a[i] + b[i]);
  case OP_MULTIPLY:
    EACH(a[i] * b[i]);
  case OP_DIVIDE:
    EACH(a[i] / b[i]);
  case OP_ROOT:
    EACH(sqrt(a[i]));
  case OP_POWER:
    EACH(real_power(a[i], b[i]));
  case OP_CALL:
    EACH(fn_apply(op->index, a[i], b[i]));
  case OP_VARIABLE:
    break;
  }
#undef EACH
}

void program_run(Program *program, const double *x, double *outputs) {
  double *r = program->registers;
  for (guint i = 0; i < program->ops->len; i++) {
    const Op *op = &g_array_index(program->ops, Op, i);
    if (op->code == OP_VARIABLE)
      r[i] = x[op->index];
    else
      operate(op, 1, &r[op->a], &r[op->b], &r[i]);
  }
  for (int i = 0; i < program->count; i++)
    outputs[i] = r[program->outputs[i]];
}

void program_run_along(Program *program, const double *x, const double *d, int count,
                       const double *t, double *values) {
  if (!program->lanes)
    program->lanes = g_new0(double, (gsize)program->ops->len *LANES);
  double(*r)[LANES] = (double(*)[LANES])program->lanes;
  for (int done = 0; done < count; done += LANES) {
    int width = MIN(LANES, count - done);
    for (guint i = 0; i < program->ops->len; i++) {
      const Op *op = &g_array_index(program->ops, Op, i);
      if (op->code != OP_VARIABLE)
        operate(op, LANES, r[op->a], r[op->b], r[i]);
      else
        for (int k = 0; k < width; k++)
          r[i][k] = x[op->index] + t[done + k] * d[op->index];
    }
    vector_copy(width, r[program->outputs[0]], values + done);
  }
}
