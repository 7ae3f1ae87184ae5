#include "solvers/data/records.h"

#include "solvers/base/job.h"

#include <math.h>
#include <string.h>

enum { SAMPLED_RECORDS = 200, LONGEST_NUMBER = 60 };

static NumberStyle plain_number(const char *field, double *value) {
  char plain[LONGEST_NUMBER + 1];
  NumberStyle style = WHOLE_NUMBER;
  gsize length = 0;
  for (const char *c = field; *c; c++) {
    gboolean minus = (guchar)*c == 0xE2 && (g_str_has_prefix(c, "−") || g_str_has_prefix(c, "–"));
    if (length == LONGEST_NUMBER || !(minus || g_ascii_isdigit(*c) || strchr("+-.,eE", *c)))
      return NOT_A_NUMBER;
    if (*c == ',') {
      gsize before = strspn(field + (*field == '-'), "0123456789");
      gboolean group =
          before >= 1 && before <= 3 && field[*field == '-'] != '0' && strlen(c + 1) == 3;
      style = group ? WITH_GROUP_COMMA : WITH_COMMA;
    }
    style = *c == '.' ? WITH_POINT : style;
    plain[length++] = minus ? '-' : *c == ',' ? '.' : *c;
    c += minus ? 2 : 0;
  }
  plain[length] = '\0';
  char *end;
  *value = g_ascii_strtod(plain, &end);
  return length > 0 && !*end && isfinite(*value) ? style : NOT_A_NUMBER;
}

/* "1,250.5", "1.250,5", "1 250" and "1,250,000": separators that can only be those of thousands. */
static NumberStyle grouped_number(const char *field, double *value) {
  const char *at = field + (*field == '-');
  gsize leading = strspn(at, "0123456789");
  char separator = at[leading];
  if (leading < 1 || leading > 3 || !separator || !strchr(".,' ", separator) ||
      strlen(field) > LONGEST_NUMBER)
    return NOT_A_NUMBER;
  at += leading;
  g_autoptr(GString) plain = g_string_new_len(field, at - field);
  for (; *at == separator && strspn(at + 1, "0123456789") == 3; at += 4)
    g_string_append_len(plain, at + 1, 3);
  if (*at == separator || (*at && *at != '.' && *at != ',') ||
      plain_number(g_string_append(plain, at)->str, value) == NOT_A_NUMBER)
    return NOT_A_NUMBER;
  return *at == ',' || separator == '.'   ? WITH_COMMA
         : *at == '.' || separator == ',' ? WITH_POINT
                                          : WHOLE_NUMBER;
}

/* Most cells are like "-12.345". With up to 15 digits one division rounds as strtod() does. */
static NumberStyle short_number(const char *field, double *value) {
  const char *first = field + (*field == '-'), *at = first, *point = NULL;
  gint64 whole = 0, scale = 1;
  for (; at - first < 15 && (g_ascii_isdigit(*at) || (*at == '.' && !point && at > first)); at++) {
    if (*at == '.') {
      point = at;
      continue;
    }
    whole = 10 * whole + (*at - '0');
    scale *= point ? 10 : 1;
  }
  *value = (first > field ? -1 : 1) * ((double)whole / (double)scale);
  return *at || at == first ? NOT_A_NUMBER : point ? WITH_POINT : WHOLE_NUMBER;
}

NumberStyle field_number(const char *field, double *value) {
  NumberStyle style = short_number(field, value);
  style = style != NOT_A_NUMBER ? style : plain_number(field, value);
  return style != NOT_A_NUMBER ? style : grouped_number(field, value);
}

Records records_begin(const char *text, char delimiter) {
  return (Records){text, text, delimiter, .fields = g_ptr_array_new(),
                   .storage = g_string_new(NULL)};
}

void records_clear(Records *r) {
  g_ptr_array_unref(r->fields);
  g_string_free(r->storage, TRUE);
}

/* The length of the blank at `at`, or 0. A tab is none where it splits the fields. */
static int blank_at(const Records *r, const char *at) {
  if ((guchar)*at < 0x80)
    return *at == ' ' || (*at == '\t' && r->delimiter != '\t') || *at == '\f';
  gunichar c = g_utf8_get_char(at);
  return g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT
             ? (int)(g_utf8_next_char(at) - at)
             : 0;
}

static void skip_blanks(Records *r) {
  for (int length; (length = blank_at(r, r->at));)
    r->at += length;
}

static gboolean ends_field(const Records *r, const char *at) {
  return !*at || *at == '\n' || *at == r->delimiter || (r->delimiter == ' ' && blank_at(r, at));
}

/* A quote that is never closed, or closed in the middle of a field, is an ordinary character. */
static const char *closing_quote(const Records *r) {
  const char *end = *r->at == '"' ? strchr(r->at + 1, '"') : NULL;
  while (end && end[1] == '"')
    end = strchr(end + 2, '"');
  if (end && r->comment && memchr(r->at, '\n', end - r->at))
    return NULL;
  return end && (ends_field(r, end + 1) || blank_at(r, end + 1)) ? end : NULL;
}

static void read_field(Records *r) {
  GString *out = r->storage;
  const char *quote = closing_quote(r);
  r->quoted &= quote != NULL;
  const char *start = r->at;
  while (!quote && *r->at > ' ' && *r->at < 0x7F && *r->at != r->delimiter)
    r->at++;
  gsize kept = g_string_append_len(out, start, r->at - start)->len;
  for (r->at += quote != NULL; quote ? r->at < quote : !ends_field(r, r->at);) {
    int blank = blank_at(r, r->at);
    if (!blank || out->len > kept || (kept > 0 && out->str[kept - 1]))
      g_string_append_c(out, blank ? ' ' : *r->at);
    kept = blank ? kept : out->len;
    r->at += blank ? blank : 1 + (quote && *r->at == '"');
  }
  r->at += quote != NULL;
  /* The rows of a MATLAB matrix may end in a semicolon. */
  if (r->delimiter == ' ' && !quote && kept > 0 && out->str[kept - 1] == ';')
    kept--;
  g_string_append_c(g_string_truncate(out, kept), '\0');
}

/* "#DIV/0!", "#NAME?" and "#N/A" are cells, not comments. */
static gboolean is_spreadsheet_error(const char *at) {
  gsize length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  return g_str_has_prefix(at, "#N/A") ||
         (length > 0 && (at[1 + length] == '!' || at[1 + length] == '?'));
}

static gboolean read_record(Records *r) {
  g_string_truncate(r->storage, 0);
  g_ptr_array_set_size(r->fields, 0);
  skip_blanks(r);
  r->offset = r->at - r->text;
  r->quoted = TRUE;
  /* "#,x,y" is a header. */
  r->comment = (*r->at == '#' || *r->at == '%') &&
               (r->delimiter == ' ' || r->at[1] != r->delimiter) && !is_spreadsheet_error(r->at);
  if ((r->comment && !r->with_comments) || g_str_has_prefix(r->at, "sep="))
    r->at += strcspn(r->at, "\n");
  while (*r->at && *r->at != '\n') {
    read_field(r);
    skip_blanks(r);
    r->at += *r->at == r->delimiter;
    skip_blanks(r);
  }
  r->at += *r->at == '\n';
  for (gsize i = 0; i < r->storage->len; i += strlen(r->storage->str + i) + 1)
    g_ptr_array_add(r->fields, r->storage->str + i);
  while (r->fields->len > 0 && !*records_field(r, (int)r->fields->len - 1))
    g_ptr_array_set_size(r->fields, (int)r->fields->len - 1);
  return r->fields->len > 0;
}

gboolean records_next(Records *r) {
  while (*r->at && !job_cancelled_here())
    if (read_record(r))
      return TRUE;
  return FALSE;
}

char *records_line(const Records *r) {
  GString *line = g_string_new(NULL);
  for (guint i = 0; i < r->fields->len; i++)
    if (*records_field(r, (int)i))
      g_string_append_printf(line, "%s%s", line->len ? " " : "", records_field(r, (int)i));
  return g_string_free(line, FALSE);
}

static gboolean is_numbers_apart(const char *field) {
  g_auto(GStrv) words = g_strsplit(field, " ", 2);
  double x;
  return words[0] && words[1] && field_number(words[0], &x) != NOT_A_NUMBER &&
         strchr("0123456789+-.\xE2", *g_strchug(words[1]));
}

/* Whether the delimiter splits most records with numbers in them, and leaves no numbers side by
 * side. */
static gboolean splits_well(const char *text, char delimiter) {
  g_auto(Records) r = records_begin(text, delimiter);
  int balance = 0;
  for (int k = 0; k < SAMPLED_RECORDS && records_next(&r); k++) {
    gboolean number = FALSE, apart = FALSE, digit_first = FALSE;
    for (guint i = 0; i < r.fields->len; i++) {
      double x;
      const char *field = records_field(&r, (int)i);
      number |= field_number(field, &x) != NOT_A_NUMBER;
      apart |=
          is_numbers_apart(field) && (delimiter == ',' || field_number(field, &x) == NOT_A_NUMBER);
      digit_first |= *field && strchr("0123456789+-.", *field);
    }
    balance += number && !apart && r.fields->len > 1 ? 1 : digit_first ? -1 : 0;
  }
  return balance > 0;
}

char records_guess_delimiter(const char *text) {
  for (const char *delimiter = "\t;|,"; *delimiter; delimiter++)
    if (splits_well(text, *delimiter))
      return *delimiter;
  return ' ';
}
