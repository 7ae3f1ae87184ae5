/* The report as Markdown, with its mathematics between dollar signs. */
#include "ui/report/report.h"

static const char *append_math(GString *out, const char *c) {
  g_string_append_c(out, *c++);
  for (; *c && *c != '$'; c++) {
    if (*c == '\\' && c[1] == '|')
      g_string_append(out, "\\Vert ");
    else if (*c == '\\' && c[1])
      g_string_append_len(out, c, 2);
    else /* a bar would end a table's cell, and < could open a tag */
      g_string_append_printf(out, "%s",
                             *c == '|'   ? "\\vert "
                             : *c == '<' ? "\\lt "
                                         : (char[]){*c, '\0'});
    c += *c == '\\' && c[1];
  }
  g_string_append_c(out, '$');
  return *c ? c : c - 1;
}

static void append_literal(GString *out, char c) {
  if (c == '<' || c == '>' || c == '&')
    g_string_append(out, c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
  else
    g_string_append_printf(out, "%s%c", strchr("\\`*_[]#|$~!", c) ? "\\" : "",
                           (guchar)c < ' ' ? ' ' : c);
}

static void append_text(GString *out, const char *tex) {
  static const char *const NAMED[] = {"\\\\textbackslash{}", "^\\textasciicircum{}",
                                      "~\\textasciitilde{}"};
  if (*tex && strchr("+-=", *tex))
    g_string_append_c(out, '\\');
  for (const char *c = tex; *c; c++) {
    gsize k = 0;
    while (k < G_N_ELEMENTS(NAMED) && !g_str_has_prefix(c, NAMED[k] + 1))
      k++;
    if (k < G_N_ELEMENTS(NAMED)) {
      append_literal(out, *NAMED[k]);
      c += strlen(NAMED[k]) - 2;
    } else if (g_str_has_prefix(c, "\\textbf{") || *c == '}') {
      g_string_append(out, "**");
      c += *c == '}' ? 0 : strlen("textbf{");
    } else if (*c == '$') {
      c = append_math(out, c);
    } else {
      c += *c == '\\' && c[1];
      append_literal(out, *c);
    }
  }
}

static void append_table(GString *out, const Table *table) {
  for (int row = -1; row < table_rows(table); row = report_next_row(table, row)) {
    for (int j = 0; j < table_columns(table); j++) {
      g_autofree char *cell = report_cell(table, row, j);
      append_text(g_string_append(out, j ? " | " : "| "), cell);
    }
    g_string_append(out, " |\n");
    for (int j = 0; row < 0 && j <= table_columns(table); j++)
      g_string_append(out, j < table_columns(table) ? "|--:" : "|\n");
    if (report_next_row(table, row) > row + 1)
      g_string_append(out, "| ⋮ |\n");
  }
}

char *report_markdown(const GArray *blocks, const char *stem) {
  static const char *const OPENINGS[] = {"# ", "## ", "### ", ""};
  GString *out = g_string_new(NULL);
  for (guint i = 0, figures = 0; i < blocks->len; i++) {
    const Block *block = &g_array_index(blocks, Block, i);
    if (block->kind == BLOCK_TABLE)
      append_table(out, block->table);
    else if (block->kind == BLOCK_FIGURE)
      g_string_append_printf(out, "![Step %d](%s-%u.svg)", block->step + 1, stem, ++figures);
    else
      append_text(g_string_append(out, OPENINGS[block->kind]), block->tex);
    g_string_append(out, block->kind == BLOCK_TABLE ? "\n" : "\n\n");
  }
  return g_string_free(out, FALSE);
}
