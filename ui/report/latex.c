/* The report as a LaTeX document that needs only amsmath, amssymb and graphicx. */
#include "ui/report/report.h"

#include "solvers/base/tex.h"

/* The default font has other glyphs at these places. */
static void append_text(GString *out, const char *tex) {
  gboolean math = FALSE;
  for (const char *c = tex; *c; c++) {
    if (*c == '\\' && c[1])
      g_string_append_len(out, c++, 2);
    else if (!math && strchr("<>|", *c))
      g_string_append(out, *c == '<'   ? "\\textless{}"
                           : *c == '>' ? "\\textgreater{}"
                                       : "\\textbar{}");
    else if (!math && (*c == '[' || (*c == '-' && c[1] == '-')))
      g_string_append_printf(out, "{%c}", *c);
    else
      g_string_append_c(out, (guchar)*c < ' ' || *c == 0x7f ? ' ' : *c);
    math ^= *c == '$' && (c == tex || c[-1] != '\\');
  }
}

static void append_table(GString *out, const Table *table) {
  g_autofree char *alignment = g_strnfill(table_columns(table), 'r');
  g_string_append_printf(out, "\\fit{\\begin{tabular}{%s}\n", alignment);
  for (int row = -1; row < table_rows(table); row = report_next_row(table, row)) {
    for (int j = 0; j < table_columns(table); j++) {
      g_autofree char *cell = report_cell(table, row, j);
      append_text(g_string_append(out, j ? " & " : ""), cell);
    }
    g_string_append(out, row < 0                                 ? " \\\\ \\hline\n"
                         : report_next_row(table, row) > row + 1 ? " \\\\\n$\\vdots$ \\\\\n"
                                                                 : " \\\\\n");
  }
  g_string_append(out, "\\end{tabular}}\n\n");
}

/* pdfLaTeX stops at a character that it has not been told about. */
static void declare_characters(GString *out, const char *body) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_string_append(out, "\\ifdefined\\DeclareUnicodeCharacter\n");
  for (const char *c = body; *c; c = g_utf8_next_char(c)) {
    gunichar u = g_utf8_get_char(c);
    g_autofree char *glyph = g_utf8_substring(c, 0, 1);
    if (u < 0x80 || strstr("àáâäçèéêëìíîïñòóôöùúûüßÀÁÄÈÉÌÒÖÙÜ“”‘’–—", glyph) ||
        !g_hash_table_add(seen, GUINT_TO_POINTER(u)))
      continue;
    g_autofree char *command = tex_command_of(glyph), *plain = g_str_to_ascii(glyph, "C");
    g_autofree char *stand_in = command       ? tex_printf("\\ensuremath{\\%s}", command)
                                : u == 0x2212 ? g_strdup("\\ensuremath{-}")
                                : u >= 0x2080 && u <= 0x2089
                                    ? tex_printf("\\ensuremath{_%d}", (int)u - 0x2080)
                                : *plain != '?' ? tex_printf("%u", plain)
                                                : g_strdup_printf("[U+%04X]", u);
    g_string_append_printf(out, "\\DeclareUnicodeCharacter{%04X}{%s}\n", u, stand_in);
  }
  g_string_append(out, "\\fi\n");
}

char *report_latex(const GArray *blocks, const char *stem) {
  static const char *const OPENINGS[] = {"{\\LARGE\\bfseries ", "\\section*{",
                                         "\\smallskip\\textbf{", "{"};
  g_autoptr(GString) body = g_string_new(NULL);
  for (guint i = 0, figures = 0; i < blocks->len; i++) {
    const Block *block = &g_array_index(blocks, Block, i);
    if (block->kind == BLOCK_TABLE) {
      append_table(body, block->table);
    } else if (block->kind == BLOCK_FIGURE) {
      g_string_append_printf(
          body,
          "\\begin{center}\\includegraphics[width=0.75\\linewidth]{./%s-%u.pdf}\\end{center}\n\n",
          stem, ++figures);
    } else {
      g_string_append(body, block->tone == PROSE_MATH ? "{\\quad" : OPENINGS[block->kind]);
      append_text(body, block->tex);
      g_string_append(body, block->kind == BLOCK_TITLE ? "\\par}\n\n" : "}\n\n");
    }
  }
  GString *out =
      g_string_new("\\documentclass[a4paper]{article}\n\\usepackage{amsmath,amssymb,graphicx}\n"
                   "\\setcounter{MaxMatrixCols}{40}\n\\setlength{\\parindent}{0pt}\n\\setlength{"
                   "\\parskip}{4pt}\n\\raggedright\n"
                   "\\newcommand{\\fit}[1]{\\resizebox{\\ifdim\\width>"
                   "\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}\n");
  declare_characters(out, body->str);
  g_string_append_printf(out, "\\begin{document}\n%s\\end{document}\n", body->str);
  return g_string_free(out, FALSE);
}
