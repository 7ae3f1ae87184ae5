/* TeX as plain Unicode, for terminals, screen readers and CSV. */
#include "solvers/base/tex.h"

#include <string.h>

static const char *const LEVEL = "0123456789+−=()ijknmpqtxyT∗";
static const char *const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏⁿᵐᵖ ᵗˣʸᵀ*";
static const char *const LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₙₘₚ ₜₓ   ";

static void append(GString *out, const Tex *tex, gboolean spaced);

static char *to_text(const Tex *tex, gboolean spaced) {
  GString *out = g_string_new(NULL);
  append(out, tex, spaced);
  return g_string_free(out, FALSE);
}

/* In brackets, unless it reads as one thing. */
static void append_operand(GString *out, const Tex *tex) {
  g_autofree char *text = to_text(tex, TRUE);
  gboolean single = tex->kind != TEX_ROW || tex->children->len <= 1;
  g_string_append_printf(out, single ? "%s" : "(%s)", text);
}

static void append_script(GString *out, const Tex *script, const char *alphabet, char mark) {
  if (!script)
    return;
  g_autofree char *text = to_text(script, FALSE);
  gsize start = out->len;
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    const char *found = g_utf8_strchr(LEVEL, -1, g_utf8_get_char(c));
    const char *small =
        found ? g_utf8_offset_to_pointer(alphabet, g_utf8_pointer_to_offset(LEVEL, found)) : " ";
    if (*small == ' ') {
      g_string_append_c(g_string_truncate(out, start), mark);
      append_operand(out, script);
      return;
    }
    g_string_append_unichar(out, g_utf8_get_char(small));
  }
}

static void append_grid(GString *out, const Tex *grid) {
  for (guint i = 0; i < grid->children->len; i++) {
    const Tex *row = tex_child(grid, i);
    for (guint j = 0; j < row->children->len; j++) {
      g_string_append(out, j > 0 ? "  " : i > 0 ? "; " : "");
      append(out, tex_child(row, j), TRUE);
    }
  }
}

static void append_row(GString *out, const Tex *row, gboolean spaced) {
  for (guint i = 0; i < row->children->len; i++) {
    const Tex *child = tex_child(row, i);
    const Tex *before = i > 0 ? tex_child(row, i - 1) : NULL;
    /* "1/2 x" must not close up to "1/2x". */
    gboolean after_fraction = before && before->kind == TEX_FRACTION && child->kind != TEX_SPACE &&
                              child->kind != TEX_WORD && child->role != ROLE_CLOSE &&
                              child->role != ROLE_COMMA;
    if (spaced && before && (tex_gap(before, child) > 0 || after_fraction))
      g_string_append_c(out, ' ');
    append(out, child, spaced);
  }
}

static void append(GString *out, const Tex *tex, gboolean spaced) {
  switch (tex->kind) {
  case TEX_ROW:
    append_row(out, tex, spaced);
    break;
  case TEX_WORD:
  case TEX_SYMBOL:
    g_string_append(out, tex->text);
    break;
  case TEX_SPACE:
    g_string_append(out, tex->width >= 1 ? "   " : " ");
    break;
  case TEX_SCRIPT:
    append(out, tex_child(tex, 0), spaced);
    append_script(out, tex_child(tex, 1), LOWERED, '_');
    append_script(out, tex_child(tex, 2), RAISED, '^');
    break;
  case TEX_FRACTION:
    append_operand(out, tex_child(tex, 0));
    g_string_append_c(out, '/');
    append_operand(out, tex_child(tex, 1));
    break;
  case TEX_ROOT:
    append_operand(g_string_append(out, "√"), tex_child(tex, 0));
    break;
  case TEX_BAR:
    append(out, tex_child(tex, 0), spaced);
    g_string_append_unichar(out, 0x0304);
    break;
  case TEX_FENCE:
    append(g_string_append(out, tex->text), tex_child(tex, 0), spaced);
    g_string_append(out, tex->closing);
    break;
  case TEX_GRID:
    append_grid(out, tex);
    break;
  }
}

char *tex_to_text(const char *source) {
  g_autoptr(Tex) tex = tex_parse(source);
  return to_text(tex, TRUE);
}
