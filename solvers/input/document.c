#include "solvers/input/document.h"

#include "solvers/input/text.h"

enum { MOST_ENTRIES = 500 };

gboolean key_is_prose(const char *key) {
  return names_match(key, "title") || names_match(key, "notes");
}

static const char *line_end(const char *at) {
  return at + strcspn(at, "\n");
}

static const char *next_line(const char *at) {
  const char *end = line_end(at);
  return *end ? end + 1 : end;
}

static const char *skip_indent(const char *at) {
  while (*at != '\n' && (g_unichar_isspace(g_utf8_get_char(at)) || g_str_has_prefix(at, "\uFEFF")))
    at = g_utf8_next_char(at);
  return at;
}

static glong indent_of(const char *line) {
  return g_utf8_pointer_to_offset(line, skip_indent(line));
}

/* The ":" or "=" after a key at the start of this line, or NULL. */
static const char *separator_of(const char *line) {
  const char *at = skip_indent(line);
  if (!g_ascii_isalpha(*at))
    return NULL;
  while (g_ascii_isalnum(*at) || *at == '_' || *at == '-' || skip_indent(at) != at)
    at = g_utf8_next_char(at);
  return *at == ':' || *at == '=' ? at : NULL;
}

static gboolean is_idle(const char *line) {
  return strchr("%#\n", *skip_indent(line)) != NULL; /* also at the end of the text */
}

const char *skip_quoted(const char *at) {
  const char *end = *at == '"' ? at + 1 + strcspn(at + 1, "\"\n") : at;
  return *end == '"' ? end : at;
}

/* Blanks the comment of one line of a value and counts its brackets. */
static void scan_line(char *at, int *depth) {
  for (gboolean comment = FALSE; *at && *at != '\n'; at++) {
    at = comment ? at : (char *)skip_quoted(at);
    comment |= *at == '%' || *at == '#';
    if (comment)
      *at = ' ';
    *depth += (strchr("([{", *at) != NULL) - (*depth > 0 && strchr(")]}", *at) != NULL);
  }
}

/* Where the text from `start` to `end` ends without its trailing white space. */
static const char *trim_end(const char *start, const char *end) {
  while (end > start && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  return end;
}

static gboolean ends_with_dots(const char *start, const char *end) {
  end = trim_end(start, end);
  return end - start >= 3 && strncmp(end - 3, "...", 3) == 0;
}

/* The end of the last line of the value that starts at `value`. Comments get blanked on the way. */
static char *scan_value(char *value, glong indent, gboolean prose) {
  int depth = 0;
  for (char *line = value;;) {
    if (!prose)
      scan_line(line, &depth);
    char *end = (char *)line_end(line), *next = (char *)next_line(line);
    while (*next && is_idle(next) &&
           !(prose && indent_of(next) > indent && *skip_indent(next) > ' '))
      next = (char *)next_line(next);
    /* A key ends even an open bracket, so that one missing bracket spoils one entry only. */
    gboolean open = (depth > 0 || (!prose && ends_with_dots(line, end))) && !separator_of(next);
    if (!*next || !(open || indent_of(next) > indent))
      return end;
    for (const char *idle = end + 1; idle < next; idle = next_line(idle))
      scan_line((char *)idle, &depth);
    line = next;
  }
}

static Entry read_entry(char *text, const char *line, const char *separator) {
  const char *key = skip_indent(line);
  Entry entry = {.key = g_strndup(key, trim_end(key, separator) - key),
                 .start = line - text,
                 .key_start = key - text};
  char *value = (char *)skip_indent(separator + 1);
  const char *end = scan_value(value, indent_of(line), key_is_prose(entry.key));
  entry.end = end - text;
  end = trim_end(value, end);
  if (end > value && end[-1] == ';')
    end = trim_end(value, end - 1);
  entry.value_start = value - text;
  entry.value_end = end - text;
  entry.value = g_strndup(value, end - value);
  return entry;
}

static void entry_clear(gpointer entry) {
  g_free(((Entry *)entry)->key);
  g_free(((Entry *)entry)->value);
}

static void add_entry(Document *document, Entry entry) {
  const Entry *earlier = document_find(document, entry.key);
  if (earlier && !document->fault) {
    input_fail(&document->fault, 0, "'%.40s' is given twice; keep one of the two", entry.key);
    document_locate(document, &entry, TRUE, &document->fault);
  }
  g_array_append_val(document->entries, entry);
}

Document *document_new(const char *text, const char *name, const char *folder) {
  Document *document = g_new(Document, 1);
  *document = (Document){g_strdup(text), g_strdup(name), g_strdup(folder),
                         g_array_new(FALSE, FALSE, sizeof(Entry)), NULL};
  g_array_set_clear_func(document->entries, entry_clear);

  g_autofree char *work = g_strdup(text);
  for (const char *line = work; *line; line = next_line(line)) {
    const char *separator = separator_of(line);
    if (separator && document->entries->len < MOST_ENTRIES) {
      Entry entry = read_entry(work, line, separator);
      add_entry(document, entry);
      line = work + entry.end;
    } else if (!is_idle(line)) {
      input_fail(&document->fault, skip_indent(line) - work, "%s",
                 separator
                     ? "an exercise has at most 500 entries"
                     : "expected 'key: value'; indent this line if it continues the one above");
      input_error_locate(&document->fault, name, text, 0);
    }
  }
  return document;
}

Document *document_copy(const Document *document) {
  return document_new(document->text, document->name, document->folder);
}

void document_free(Document *document) {
  if (!document)
    return;
  g_free(document->text);
  g_free(document->name);
  g_free(document->folder);
  g_array_unref(document->entries);
  g_clear_error(&document->fault);
  g_free(document);
}

const Entry *document_find(const Document *document, const char *key) {
  for (guint i = 0; i < document->entries->len; i++)
    if (names_match(g_array_index(document->entries, Entry, i).key, key))
      return &g_array_index(document->entries, Entry, i);
  return NULL;
}

const char *document_get(const Document *document, const char *key) {
  const Entry *entry = document_find(document, key);
  return entry && *entry->value ? entry->value : NULL;
}

char *document_fingerprint(const Document *document, const char *const *keys, gsize count) {
  GString *all = g_string_new(document->folder);
  for (gsize i = 0; i < count; i++) {
    const char *value = document_get(document, keys[i]);
    g_string_append(g_string_append_c(all, '|'), value ? value : "");
  }
  return g_string_free(all, FALSE);
}

gboolean document_override(Document *document, const char *assignment, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(assignment, -1);
  const char *separator = separator_of(valid);
  if (!separator) {
    input_fail(error, 0, "expected KEY=VALUE, not '%.40s'", valid);
    input_error_locate(error, "--set", "", 0);
    return FALSE;
  }
  g_autoptr(GString) line = g_string_new(valid);
  g_string_replace(line, "\n", "\n ", 0);
  Entry entry = read_entry(line->str, line->str, separator_of(line->str));
  entry.overridden = TRUE;
  const Entry *earlier = document_find(document, entry.key);
  if (earlier)
    g_array_remove_index(document->entries, earlier - &g_array_index(document->entries, Entry, 0));
  g_array_append_val(document->entries, entry);
  return TRUE;
}

void document_name_key(const char *key, GError **error) {
  Place *place = input_error_place(error);
  if (place && !place->key)
    place->key = g_strdup(key);
}

void document_locate(const Document *document, const Entry *entry, gboolean at_key,
                     GError **error) {
  if (entry)
    document_name_key(entry->key, error);
  if (entry && entry->overridden) {
    g_autofree char *name = g_strconcat("--set ", entry->key, NULL);
    input_error_locate(error, name, entry->value, 0);
  } else {
    input_error_locate(error, document->name, document->text,
                       !entry   ? 0
                       : at_key ? entry->key_start
                                : entry->value_start);
  }
}
