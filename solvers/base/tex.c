#include "solvers/base/tex.h"

#include <string.h>

static const struct {
  TexRole role;
  gboolean italic;
  const char *pairs; /* command, glyph, command, glyph, … */
} SYMBOLS[] = {
    {ROLE_PLAIN, TRUE,
     " alpha α beta β gamma γ delta δ varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν "
     "xi ξ pi π rho ρ sigma σ tau τ varphi φ chi χ psi ψ omega ω ell ℓ iota ι upsilon υ "},
    {ROLE_PLAIN, FALSE,
     " nabla ∇ infty ∞ partial ∂ top T dots … cdots ⋯ vdots ⋮ Delta Δ Phi Φ emptyset ∅ | ‖ "
     "checkmark ✓ forall ∀ "},
    {ROLE_OPERATOR, FALSE,
     " sum ∑ min min max max exp exp log log sin sin cos cos tan tan tanh tanh det det arg arg "},
    {ROLE_BINARY, FALSE, " cdot · times × pm ± cup ∪ cap ∩ "},
    {ROLE_RELATION, FALSE,
     " le ≤ ge ≥ ne ≠ approx ≈ in ∈ notin ∉ to → leftarrow ← Rightarrow ⇒ subseteq ⊆ "},
    {ROLE_OPEN, FALSE, " { { lVert ‖ lvert | "},
    {ROLE_CLOSE, FALSE, " } } rVert ‖ rvert | "},
};

typedef struct {
  const char *at;
  gboolean bold;
} Reader;

static void read_text(Reader *r, Tex *row, gboolean in_math);
static Tex *read_math(Reader *r);
static Tex *read_atom(Reader *r);

void tex_free(Tex *tex) {
  if (!tex)
    return;
  g_free(tex->text);
  g_free(tex->closing);
  if (tex->children)
    g_ptr_array_unref(tex->children);
  g_free(tex);
}

static Tex *node(TexKind kind) {
  Tex *tex = g_new0(Tex, 1);
  tex->kind = kind;
  return tex;
}

static Tex *add(Tex *parent, Tex *child) {
  if (!parent->children)
    parent->children = g_ptr_array_new_with_free_func((GDestroyNotify)tex_free);
  g_ptr_array_add(parent->children, child);
  return parent;
}

static Tex *row_new(void) {
  Tex *row = node(TEX_ROW);
  row->children = g_ptr_array_new_with_free_func((GDestroyNotify)tex_free);
  return row;
}

static Tex *symbol(const Reader *r, char *text, TexRole role, gboolean italic) {
  Tex *tex = node(TEX_SYMBOL);
  tex->text = text;
  tex->role = role;
  tex->italic = italic;
  tex->bold = r->bold;
  return tex;
}

static Tex *space(double width) {
  Tex *tex = node(TEX_SPACE);
  tex->width = width;
  return tex;
}

static gboolean accept(Reader *r, const char *text) {
  gboolean found = g_str_has_prefix(r->at, text);
  r->at += found ? strlen(text) : 0;
  return found;
}

static void skip_blanks(Reader *r) {
  r->at += strspn(r->at, " \n");
}

/* The text up to the closing brace, which is skipped. */
static char *read_name(Reader *r) {
  char *name = g_strndup(r->at, strcspn(r->at, "}"));
  r->at += strlen(name);
  accept(r, "}");
  return name;
}

static char *read_delimiter(Reader *r) {
  g_autoptr(Tex) atom = read_atom(r);
  return g_strdup(atom->text && *atom->text != '.' ? atom->text : "");
}

static Tex *fence(char *opening, Tex *body, char *closing) {
  Tex *tex = add(node(TEX_FENCE), body);
  tex->text = opening;
  tex->closing = closing;
  return tex;
}

static Tex *read_grid(Reader *r) {
  g_autofree char *name = read_name(r);
  gboolean cases = g_str_equal(name, "cases");
  Tex *grid = node(TEX_GRID);
  grid->text =
      g_str_equal(name, "array") && accept(r, "{") ? read_name(r) : g_strdup(cases ? "l" : "c");
  do {
    Tex *row = row_new();
    do
      add(row, read_math(r));
    while (accept(r, "&"));
    add(grid, row);
  } while (accept(r, "\\\\"));
  g_warn_if_fail(accept(r, "\\end{"));
  g_free(read_name(r));
  if (g_str_equal(name, "pmatrix"))
    return fence(g_strdup("("), grid, g_strdup(")"));
  return cases ? fence(g_strdup("{"), grid, g_strdup("")) : grid;
}

static Tex *read_named_symbol(Reader *r) {
  gsize length = MIN(strlen(r->at), 1);
  while (g_ascii_isalpha(r->at[0]) && g_ascii_isalpha(r->at[length]))
    length++;
  g_autofree char *name = g_strdup_printf(" %.*s ", (int)length, r->at);
  r->at += length;
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++) {
    const char *glyph = strstr(SYMBOLS[i].pairs, name);
    if (glyph) {
      glyph += length + 2;
      return symbol(r, g_strndup(glyph, strcspn(glyph, " ")), SYMBOLS[i].role, SYMBOLS[i].italic);
    }
  }
  g_critical("unknown TeX command%s", name);
  return row_new();
}

/* What follows a backslash in mathematics. */
static Tex *read_command(Reader *r) {
  if (accept(r, "frac")) {
    Tex *fraction = add(node(TEX_FRACTION), read_atom(r));
    return add(fraction, read_atom(r));
  }
  if (accept(r, "sqrt"))
    return add(node(TEX_ROOT), read_atom(r));
  if (accept(r, "bar"))
    return add(node(TEX_BAR), read_atom(r));
  if (accept(r, "tilde ") && g_ascii_isalpha(*r->at))
    return symbol(r, g_strdup_printf("%c\u0303", *r->at++), ROLE_PLAIN, TRUE);
  if (accept(r, "begin{"))
    return read_grid(r);
  if (!g_str_has_prefix(r->at, "lefta") && accept(r, "left")) {
    char *opening = read_delimiter(r);
    Tex *body = read_math(r);
    g_warn_if_fail(accept(r, "\\right"));
    return fence(opening, body, read_delimiter(r));
  }
  if (accept(r, "text{")) {
    Tex *row = row_new();
    read_text(r, row, TRUE);
    return row;
  }
  if (accept(r, "mathbf")) {
    Reader bold = {r->at, TRUE};
    Tex *atom = read_atom(&bold);
    atom->bold = TRUE;
    r->at = bold.at;
    return atom;
  }
  if (accept(r, "mathit{"))
    return symbol(r, read_name(r), ROLE_PLAIN, TRUE);
  if (accept(r, "operatorname{"))
    return symbol(r, read_name(r), ROLE_OPERATOR, FALSE);
  if (accept(r, "mathbb{R}"))
    return symbol(r, g_strdup("ℝ"), ROLE_PLAIN, FALSE);
  if (accept(r, "quad"))
    return space(1);
  if (accept(r, ","))
    return space(0.17);
  if (accept(r, " "))
    return space(0.3);
  return read_named_symbol(r);
}

static Tex *read_character(Reader *r) {
  static const struct {
    const char *typed, *glyph;
    TexRole role;
  } MARKS[] = {{"-", "−", ROLE_BINARY},   {"+", "+", ROLE_BINARY},   {"=", "=", ROLE_RELATION},
               {"<", "<", ROLE_RELATION}, {">", ">", ROLE_RELATION}, {":", ":", ROLE_RELATION},
               {"(", "(", ROLE_OPEN},     {"[", "[", ROLE_OPEN},     {")", ")", ROLE_CLOSE},
               {"]", "]", ROLE_CLOSE},    {",", ",", ROLE_COMMA},    {";", ";", ROLE_COMMA},
               {"''", "″", ROLE_PLAIN},   {"'", "′", ROLE_PLAIN},    {"*", "∗", ROLE_PLAIN}};
  for (gsize i = 0; i < G_N_ELEMENTS(MARKS); i++)
    if (accept(r, MARKS[i].typed))
      return symbol(r, g_strdup(MARKS[i].glyph), MARKS[i].role, FALSE);
  const char *start = r->at;
  r->at += strspn(start, "0123456789.");
  if (r->at == start && *start)
    r->at = g_utf8_next_char(start);
  return symbol(r, g_strndup(start, r->at - start), ROLE_PLAIN,
                g_unichar_isalpha(g_utf8_get_char(start)));
}

static Tex *read_atom(Reader *r) {
  skip_blanks(r);
  if (accept(r, "\\"))
    return read_command(r);
  if (!accept(r, "{"))
    return read_character(r);
  Tex *group = read_math(r);
  g_warn_if_fail(accept(r, "}"));
  return group;
}

static Tex *read_scripts(Reader *r, Tex *base) {
  skip_blanks(r);
  if (*r->at != '_' && *r->at != '^')
    return base;
  Tex *script = add(add(add(node(TEX_SCRIPT), base), NULL), NULL);
  script->role = base->role;
  while (*r->at == '_' || *r->at == '^') {
    gpointer *slot = &script->children->pdata[*r->at++ == '_' ? 1 : 2];
    tex_free(*slot);
    *slot = read_atom(r);
  }
  return script;
}

static gboolean ends_math(Reader *r) {
  skip_blanks(r);
  return !*r->at || strchr("}$&", *r->at) || g_str_has_prefix(r->at, "\\\\") ||
         g_str_has_prefix(r->at, "\\right") || g_str_has_prefix(r->at, "\\end");
}

static Tex *read_math(Reader *r) {
  Tex *row = row_new();
  TexRole before = ROLE_OPEN;
  while (!ends_math(r)) {
    Tex *atom = read_scripts(r, read_atom(r));
    /* With nothing on its left, a minus is a sign. */
    if (atom->role == ROLE_BINARY && before != ROLE_PLAIN && before != ROLE_CLOSE)
      atom->role = ROLE_PLAIN;
    before = atom->kind == TEX_SPACE ? before : atom->role;
    add(row, atom);
  }
  return row;
}

static char *read_word(Reader *r) {
  GString *word = g_string_new(NULL);
  while (*r->at && !strchr(" \n$}", *r->at) && !g_str_has_prefix(r->at, "\\textbf{")) {
    if (accept(r, "\\textbackslash{}"))
      g_string_append_c(word, '\\');
    else if (accept(r, "\\textasciicircum{}"))
      g_string_append_c(word, '^');
    else if (accept(r, "\\textasciitilde{}"))
      g_string_append_c(word, '~');
    else if (!accept(r, "\\") || *r->at)
      g_string_append_c(word, *r->at++);
  }
  return g_string_free(word, FALSE);
}

/* Appends to `row` up to the end or a closing brace. Formulas join the row symbol by symbol, so
 * that a line can break inside them. */
static void read_text(Reader *r, Tex *row, gboolean in_math) {
  while (*r->at && !accept(r, "}")) {
    if (accept(r, "$")) {
      g_autoptr(Tex) math = read_math(r);
      g_ptr_array_extend_and_steal(row->children, g_steal_pointer(&math->children));
      g_warn_if_fail(accept(r, "$"));
    } else if (accept(r, "\\textbf{")) {
      Reader bold = {r->at, TRUE};
      read_text(&bold, row, in_math);
      r->at = bold.at;
    } else if (accept(r, " ") || accept(r, "\n")) {
      add(row, space(0.3));
    } else {
      Tex *word = symbol(r, read_word(r), ROLE_PLAIN, FALSE);
      word->kind = in_math ? TEX_SYMBOL : TEX_WORD;
      add(row, word);
    }
  }
}

Tex *tex_parse(const char *source) {
  Reader reader = {source, FALSE};
  Tex *row = row_new();
  read_text(&reader, row, FALSE);
  return row;
}

double tex_gap(const Tex *left, const Tex *right) {
  if (left->kind == TEX_WORD || right->kind == TEX_WORD || left->kind == TEX_SPACE ||
      right->kind == TEX_SPACE)
    return 0;
  if (left->role == ROLE_RELATION || right->role == ROLE_RELATION)
    return left->role == right->role ? 0 : 0.28;
  if (left->role == ROLE_BINARY || right->role == ROLE_BINARY)
    return 0.22;
  if (left->role == ROLE_COMMA)
    return 0.22;
  if (left->role == ROLE_OPERATOR)
    return right->role == ROLE_OPEN || right->kind == TEX_FENCE ? 0 : 0.17;
  return right->role == ROLE_OPERATOR && left->role != ROLE_OPEN ? 0.17 : 0;
}

char *tex_command_of(const char *glyph) {
  g_autofree char *spaced = g_strconcat(" ", glyph, " ", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(SYMBOLS); i++) {
    const char *end = strstr(SYMBOLS[i].pairs, spaced), *start = end;
    while (start && start > SYMBOLS[i].pairs && start[-1] != ' ')
      start--;
    if (end)
      return g_strndup(start, end - start);
  }
  return NULL;
}
