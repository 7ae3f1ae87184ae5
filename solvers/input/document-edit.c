/* Changes to the text of an exercise that leave everything else in it as it was typed. */
#include "solvers/input/document.h"

char *document_display(const Document *document, const char *key) {
  const Entry *entry = document_find(document, key);
  GString *out = g_string_new(NULL);
  gboolean indentation = TRUE;
  for (gsize i = entry ? entry->value_start : 0; entry && i < entry->value_end; i++) {
    char c = document->text[i];
    indentation &= c == ' ' || c == '\t' || (c == '\n' && out->len == 0);
    if (!indentation)
      g_string_append_c(out, c);
    indentation |= c == '\n';
  }
  return g_string_free(out, FALSE);
}

/* The first comment at or after `at`, or the end of the text. */
static const char *find_comment(const char *at) {
  while (*(at += strcspn(at, "%#\"")) == '"')
    at = skip_quoted(at) + 1;
  return at;
}

/* The comments from `start` to `end`, each on a line of its own. */
static void append_comments(GString *out, const char *start, const char *end) {
  for (const char *at = start; (at = find_comment(at)) < end; at += strcspn(at, "\n"))
    g_string_append_printf(out, "%.*s\n", (int)strcspn(at, "\n"), at);
}

/* A value of several lines starts on a line of its own, unless it opens with a bracket. */
static void append_value(GString *out, const char *value, gsize key_indent) {
  g_autofree char *spaces = g_strnfill(key_indent + 2, ' ');
  if (strchr(value, '\n') && *value != '[') {
    while (out->len > 0 && out->str[out->len - 1] == ' ')
      g_string_truncate(out, out->len - 1);
    g_string_append_printf(out, "\n%s", spaces);
  } else if (out->len > 0 && out->str[out->len - 1] == ':') {
    g_string_append_c(out, ' ');
  }
  for (const char *c = value; *c; c++) {
    if (*c == '\r' && c[1] == '\n')
      continue;
    gboolean line_end = *c == '\n' || *c == '\r';
    g_string_append_c(out, line_end ? '\n' : *c);
    if (line_end)
      g_string_append(out, spaces);
  }
}

char *document_with(const Document *document, const char *key, const char *value) {
  const char *text = document->text;
  const Entry *entry = document_find(document, key);
  g_autofree char *trimmed = g_strstrip(g_strdup(value ? value : ""));
  GString *out = g_string_new_len(text, (gssize)(entry ? entry->start : strlen(text)));
  if (!entry) {
    if (*trimmed) {
      g_string_append_printf(out, "%s%s:", *text && !g_str_has_suffix(text, "\n") ? "\n" : "", key);
      append_value(out, trimmed, 0);
      g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
  }

  gboolean prose = key_is_prose(key);
  /* A comment that is being typed into the value stands in for the one that ended its last line. */
  const char *last_line = strrchr(trimmed, '\n');
  gboolean own_comment = !prose && *find_comment(last_line ? last_line : trimmed);
  /* The spaces before the comment of an emptied entry belong after its value. */
  gsize start = entry->value_start;
  while (!*entry->value && text[start - 1] == ' ' && text[start - 2] == ' ')
    start--;
  gsize rest = !value || own_comment        ? entry->end
               : start < entry->value_start ? start
                                            : entry->value_end;
  if (!prose && !*find_comment(trimmed)) /* a value with comments was edited along with them */
    append_comments(out, text + entry->value_start, text + rest);
  if (value) {
    g_string_append_len(out, text + entry->start, (gssize)(start - entry->start));
    append_value(out, trimmed, entry->key_start - entry->start);
    if (*trimmed && !prose && (text[rest] == '%' || text[rest] == '#'))
      g_string_append_c(out, ' ');
  } else {
    rest += text[rest] == '\n';
  }
  return g_string_free(g_string_append(out, text + rest), FALSE);
}

void document_change(Document **document, const char *key, const char *value) {
  Document *before = *document;
  if (!value && !document_find(before, key))
    return;
  g_autofree char *text = document_with(before, key, value);
  *document = document_new(text, before->name, before->folder);
  document_free(before);
}

char *document_renamed(const Document *document, const char *key, const char *new_key) {
  const Entry *entry = document_find(document, key);
  if (!entry)
    return g_strdup(document->text);
  return g_strdup_printf("%.*s%s%s", (int)entry->key_start, document->text, new_key,
                         document->text + entry->key_start + strlen(entry->key));
}
