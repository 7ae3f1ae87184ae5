/* Tables as people save them: a delimiter to guess, and lines of text that may be a header, the
 * title of the file, or the title of a class. */
#include "solvers/data/readers.h"

#include "solvers/data/records.h"

#include <math.h>

enum { SAMPLED_RECORDS = 200 };

/* What the rows of data look like. */
typedef struct {
  const char *text;
  char delimiter;
  int width;
  int votes[MOST_DATA_COLUMNS]; /* positive for a column of numbers */
} Shape;

/* A line of text, and how many rows came before it. */
typedef struct {
  char *line;
  GStrv fields;
  gsize offset;
  int rows_before;
  gboolean title; /* it cannot be the header */
} TextLine;

static void text_line_clear(gpointer data) {
  g_free(((TextLine *)data)->line);
  g_strfreev(((TextLine *)data)->fields);
}

static gboolean is_number(const char *field) {
  double x;
  return field_number(field, &x) != NOT_A_NUMBER;
}

static int count_numbers(const Records *r) {
  int count = 0;
  for (guint i = 0; i < r->fields->len; i++)
    count += is_number(records_field(r, (int)i));
  return count;
}

/* The commonest width among the records with numbers; of equally common ones, the widest. */
static void survey(Shape *shape) {
  g_autofree int *tally = g_new0(int, MOST_DATA_COLUMNS + 2);
  g_auto(Records) r = records_begin(shape->text, shape->delimiter);
  for (int k = 0; k < SAMPLED_RECORDS && records_next(&r); k++) {
    int width = (int)MIN(r.fields->len, MOST_DATA_COLUMNS + 1), numbers = count_numbers(&r);
    tally[width] += numbers == 0 ? 0 : 2 * numbers > width ? 3 : 2;
    if (tally[width] > tally[shape->width] ||
        (tally[width] > 0 && tally[width] == tally[shape->width] && width > shape->width))
      shape->width = width;
  }
  g_auto(Records) again = records_begin(shape->text, shape->delimiter);
  for (int k = 0; k < SAMPLED_RECORDS && records_next(&again); k++) {
    for (int j = 0; (int)again.fields->len == shape->width && count_numbers(&again) > 0 &&
                    j < MIN(shape->width, MOST_DATA_COLUMNS);
         j++) {
      const char *field = records_field(&again, j);
      shape->votes[j] += is_number(field) ? 2 : text_is_missing(field) ? 0 : -1;
    }
  }
}

/* pandas heads columns that have no names ",0,1,2". */
static gboolean is_numbered_header(const Records *r) {
  gboolean numbered = !*records_field(r, 0) && r->fields->len > 2;
  for (int j = 1; numbered && j < (int)r->fields->len; j++) {
    g_autofree char *expected = g_strdup_printf("%d", j - 1);
    numbered = g_str_equal(records_field(r, j), expected);
  }
  return numbered;
}

static gboolean is_year(const char *field, double *year) {
  return field_number(field, year) == WHOLE_NUMBER && *year >= 1800 && *year <= 2100;
}

/* "country,2019,2020": rising years, over columns whose other values are nothing like them. */
static gboolean is_year_header(const Shape *shape, const Records *r) {
  int years = 0;
  double year, last = 0;
  for (int j = 0; j < shape->width; j++) {
    if (!is_number(records_field(r, j)))
      continue;
    if (!is_year(records_field(r, j), &year) || year <= last)
      return FALSE;
    last = year;
    years++;
  }
  if (years < 2 || (int)r->fields->len != shape->width)
    return FALSE;
  g_auto(Records) below = records_begin(r->at, shape->delimiter);
  int rows = 0, alike = 0;
  for (; rows < SAMPLED_RECORDS && records_next(&below); rows++) {
    for (int j = 0; j < shape->width; j++)
      alike += is_number(records_field(r, j)) && is_year(records_field(&below, j), &year);
  }
  return rows > 1 && 10 * alike < rows * years;
}

/* Numbers in quotes, over a row without them, are names. */
static gboolean is_quoted_header(const Shape *shape, const Records *r) {
  g_auto(Records) below = records_begin(r->at, shape->delimiter);
  return r->quoted && (int)r->fields->len == shape->width && count_numbers(r) > 0 &&
         records_next(&below) && !below.quoted && count_numbers(&below) > 0;
}

static gboolean same_first_word(const char *a, const char *b) {
  gsize length = strcspn(a, " ");
  return length == strcspn(b, " ") && strncmp(a, b, length) == 0;
}

/* Digits and no letters, such as "(2.5)": meant as a number, even if it is none. */
static gboolean is_number_like(const char *field) {
  gboolean digit = FALSE, letter = FALSE;
  if (is_number(field))
    return TRUE;
  for (const char *c = field; *c; c = g_utf8_next_char(c)) {
    digit |= g_unichar_isdigit(g_utf8_get_char(c));
    letter |= g_unichar_isalpha(g_utf8_get_char(c));
  }
  return digit && !letter;
}

/* Whether the fields from `first` on are as many as the columns, with numbers where they belong. */
static gboolean fits_columns(const Shape *shape, const Records *r, int first) {
  gboolean fits = first >= 0 && (int)r->fields->len - first == shape->width;
  for (int j = 0; fits && j < shape->width; j++) {
    const char *field = records_field(r, first + j);
    if (r->comment && first + j == 0)
      field += strspn(field, "#% ");
    fits = shape->votes[j] <= 0 || is_number(field);
  }
  return fits && count_numbers(r) > 0;
}

/* "#1" in a column of names starts no comment. */
static gboolean is_numbered_name(const Shape *shape, const Records *r) {
  const char *first = records_field(r, 0);
  return *first == '#' && g_ascii_isdigit(first[1]) && shape->votes[0] <= 0 &&
         fits_columns(shape, r, 0);
}

/* Whether a line such as "Class 2" starts as another line of text does. */
static gboolean has_sibling(const Records *r, const GArray *texts) {
  const char *first = records_field(r, 0);
  g_autofree char *later = g_strdup_printf("\n%s ", first);
  gboolean found = texts->len < 2 && strstr(r->at, later);
  for (guint i = 0; i < texts->len; i++)
    found |= same_first_word(g_array_index(texts, TextLine, i).line, first);
  return found;
}

/* Whether the last line of text has a field for each column. */
static gboolean is_below_header(const Shape *shape, const GArray *texts) {
  return texts->len > 0 &&
         (int)g_strv_length(g_array_index(texts, TextLine, texts->len - 1).fields) == shape->width;
}

/* A line with words where numbers belong. When in doubt it is data, so that the user hears of it.
 */
static gboolean is_text_line(const Shape *shape, const Records *r, const GArray *texts, int rows) {
  gboolean full = (int)r->fields->len == shape->width;
  int words = 0, numbers = 0;
  for (int j = 0; j < (int)r->fields->len; j++) {
    const char *field = records_field(r, j);
    gboolean wanted = j >= shape->width || shape->votes[j] > 0, number = is_number_like(field);
    numbers += number && wanted;
    words += !number && !text_is_missing(field) && (wanted || !full);
  }
  if (rows == 0 && is_numbered_header(r))
    return TRUE;
  if (words == 0 || numbers == 0)
    return words > 0;
  if (numbers > words || !g_unichar_isalpha(g_utf8_get_char(records_field(r, 0))) ||
      text_is_missing(records_field(r, 0)))
    return FALSE;
  /* Where rows start with a name, so does a ragged one: "New York 1 2". */
  if (rows == 0 && !full && shape->votes[0] <= 0 &&
      (fits_columns(shape, r, (int)r->fields->len - shape->width) ||
       (is_below_header(shape, texts) && !has_sibling(r, texts))))
    return FALSE;
  gboolean opening =
      rows == 0 && (!full || (texts->len == 0 && (shape->delimiter == ' ' || r->quoted)));
  return opening || (shape->delimiter == ' ' && has_sibling(r, texts));
}

/* The first cell of each style of number, for telling a decimal comma from a thousands separator.
 */
typedef struct {
  gsize offset;
  char *cell;
} Sighting;

static gboolean add_row(DataTable *table, const Shape *shape, const Records *r, Sighting *seen,
                        GError **error) {
  int count = (int)r->fields->len;
  /* A delimiter marks the place of an empty last cell; white space does not. */
  if (count > shape->width || (count < shape->width && shape->delimiter == ' '))
    return input_fail(error, r->offset, "row %d has %d value%s, but the other rows have %d",
                      table->rows + 1, count, count == 1 ? "" : "s", shape->width);
  if ((gint64)(table->rows + 1) * table->columns > MOST_DATA_CELLS)
    return input_fail(error, r->offset, "a table has at most %d cells", MOST_DATA_CELLS);
  Cell *row = data_table_add_row(table, r->offset);
  for (int j = 0; j < count; j++) {
    const char *field = records_field(r, j);
    NumberStyle style = field_number(field, &row[j].number);
    row[j] = style == NOT_A_NUMBER ? data_table_text(table, field) : (Cell){row[j].number};
    if (!seen[style].cell && shape->votes[j] > 0)
      seen[style] = (Sighting){r->offset, g_strdup(field)};
  }
  return TRUE;
}

static gboolean check_decimal_marks(const Shape *shape, const Sighting *seen, GError **error) {
  const Sighting *comma = seen[WITH_COMMA].cell ? &seen[WITH_COMMA] : &seen[WITH_GROUP_COMMA];
  if (comma->cell && seen[WITH_POINT].cell)
    return input_fail(
        error, MAX(comma->offset, seen[WITH_POINT].offset),
        "'%s' has a comma and '%s' a point; use one decimal mark, and no thousands separators",
        comma->cell, seen[WITH_POINT].cell);
  if (comma->cell && !seen[WITH_COMMA].cell && shape->delimiter != ';')
    return input_fail(error, comma->offset,
                      "the comma in '%s' could mark decimals or thousands; write a decimal "
                      "point, and no thousands separators",
                      comma->cell);
  return TRUE;
}

/* One name above rows such as "1,5": a column with decimal commas, or two columns and a title. */
static gboolean check_lone_column(const Shape *shape, const GArray *texts, const DataTable *table,
                                  GError **error) {
  if (shape->delimiter != ',' || shape->width != 2 || texts->len != 1)
    return TRUE;
  const TextLine *line = &g_array_index(texts, TextLine, 0);
  gboolean ambiguous = line->rows_before == 0 && !line->fields[1] && !strpbrk(line->line, ":=");
  for (int i = 0; ambiguous && i < table->rows; i++) {
    const char *at = shape->text + g_array_index(table->offsets, gsize, i);
    at += *at == '-';
    at += strspn(at, "0123456789,");
    ambiguous = !at[strspn(at, " ")] || at[strspn(at, " ")] == '\n';
  }
  return !ambiguous ||
         input_fail(error, line->offset,
                    "there is one name, '%.40s', so the commas could mark decimals or split two "
                    "columns; write decimal points, or name both columns",
                    line->line);
}

static gboolean is_repeated(const GArray *texts, const TextLine *line) {
  for (guint i = 0; i < texts->len; i++) {
    const TextLine *other = &g_array_index(texts, TextLine, i);
    if (other->rows_before > 0 && g_str_equal(other->line, line->line))
      return TRUE;
  }
  return FALSE;
}

/* A unit, or a piece of a rule such as Markdown's "---". */
static gboolean is_unit_or_rule(const char *field) {
  static const char *const UNITS[] = {
      "mm",  "cm",  "m", "km",   "in",    "ft",  "mg",   "g", "kg", "lb",  "ms",  "s",
      "sec", "min", "h", "days", "years", "ml",  "l",    "%", "°C", "°F",  "K",   "N",
      "Pa",  "J",   "W", "V",    "Hz",    "m/s", "km/h", "$", "€",  "EUR", "USD", NULL};
  return !field[strspn(field, "-=:+")] || strchr("([", *field) || g_strv_contains(UNITS, field);
}

static gboolean is_under_names(const TextLine *line, const TextLine *above) {
  gboolean under = g_strv_length(line->fields) == g_strv_length(above->fields);
  for (char **field = line->fields; under && *field; field++)
    under = is_unit_or_rule(*field);
  return under;
}

/* The last line above the rows, if it has a name for each column and is not the first of the
 * titles. */
static const TextLine *find_header(const GArray *texts, const Shape *shape, int rows) {
  guint leading = 0, inner = 0;
  for (guint i = 0; i < texts->len; i++) {
    int before = g_array_index(texts, TextLine, i).rows_before;
    leading += before == 0;
    inner += before > 0 && before < rows;
  }
  for (guint i = leading; i-- > 0;) {
    const TextLine *line = &g_array_index(texts, TextLine, i);
    int count = (int)g_strv_length(line->fields);
    gboolean title = line->title || (i > 0 && is_under_names(line, line - 1)) ||
                     g_str_has_suffix(line->line, ":") || g_str_has_suffix(line->line, "=") ||
                     (inner > 0 && !is_repeated(texts, line) &&
                      (leading == 1 ||
                       same_first_word(line->line, g_array_index(texts, TextLine, leading).line)));
    /* R writes no name over its column of row names. */
    if (!title &&
        (count == shape->width || (count == shape->width - 1 && count > 1 && i + 1 == leading)))
      return line;
  }
  return NULL;
}

/* Fills the last column with the title above each row. Returns the number of titles. */
static int apply_titles(DataTable *table, const GArray *texts, const TextLine *header) {
  int titles = 0, last_start = -1;
  for (guint i = 0; i < texts->len; i++) {
    const TextLine *line = &g_array_index(texts, TextLine, i);
    if (header && g_str_equal(line->line, header->line))
      continue;
    if (line->rows_before == table->rows) {
      g_ptr_array_add(
          table->doubts,
          g_strdup_printf("the text after the last row, '%.40s', is not read", line->line));
      break;
    }
    titles += line->rows_before != last_start;
    last_start = line->rows_before;
    g_autofree char *name = g_strdup(line->line);
    Cell title = data_table_text(table, g_strchomp(g_strdelimit(name, ":=", ' ')));
    int end = table->rows;
    for (guint k = texts->len; k-- > i + 1;) {
      const TextLine *later = &g_array_index(texts, TextLine, k);
      end = later->rows_before > line->rows_before &&
                    !(header && g_str_equal(later->line, header->line))
                ? later->rows_before
                : end;
    }
    for (int row = line->rows_before; row < end; row++)
      *data_cell(table, row, table->columns - 1) = title;
  }
  return titles;
}

/* Drops the columns that are empty throughout, and the last one unless it holds titles. */
static void drop_empty_columns(DataTable *table) {
  g_autofree int *kept = g_new(int, table->columns);
  int count = 0;
  for (int j = 0; j < table->columns - !table->grouped; j++) {
    gboolean empty = !table->names[j] || !*table->names[j];
    for (int i = 0; empty && i < table->rows; i++)
      empty = g_strcmp0(data_cell(table, i, j)->text, "") == 0;
    if (!empty) {
      table->names[count] = table->names[j];
      kept[count++] = j;
    }
  }
  Cell *to = data_cell(table, 0, 0);
  for (int i = 0; i < table->rows; i++)
    for (int j = 0; j < count; j++)
      *to++ = *data_cell(table, i, kept[j]);
  table->columns = count;
  g_array_set_size(table->cells, table->rows * count);
}

static gboolean interpret_texts(DataTable *table, const Shape *shape, const GArray *texts,
                                GError **error) {
  const TextLine *header = find_header(texts, shape, table->rows);
  int shift = header ? shape->width - (int)g_strv_length(header->fields) : 0;
  for (int j = 0; header && j < shape->width; j++)
    table->names[j] = data_table_text(table, j < shift ? "" : header->fields[j - shift]).text;
  int titles = apply_titles(table, texts, header);
  table->grouped = titles > 1;
  for (guint i = 0; !table->grouped && i < texts->len; i++) {
    const TextLine *line = &g_array_index(texts, TextLine, i);
    table->title_lines += line->rows_before == 0 && line != header;
  }
  table->names[shape->width] = "title";
  for (guint i = 0; titles > 0 && !*data_cell(table, 0, shape->width)->text && i < texts->len;
       i++) {
    const TextLine *line = &g_array_index(texts, TextLine, i);
    if (line->rows_before > 0 && !(header && g_str_equal(line->line, header->line)))
      return input_fail(error, line->offset,
                        "after row %d there is a line of text, '%.40s'; remove it, or put a "
                        "title above the first class too",
                        line->rows_before, line->line);
  }
  drop_empty_columns(table);
  return TRUE;
}

static TextLine text_line_of(const Records *r, int rows_before) {
  GStrv fields = g_new0(char *, r->fields->len + 1);
  for (guint j = 0; j < r->fields->len; j++)
    fields[j] = g_strdup(records_field(r, (int)j));
  return (TextLine){records_line(r), fields, r->offset, rows_before};
}

/* "% fat,weight" or NumPy's "# x,y", right above the first row. In prose a space follows a comma.
 */
static gboolean is_commented_header(const Shape *shape, const Records *r) {
  const char *line = r->text + r->offset;
  if (shape->delimiter == ' ' || (int)r->fields->len != shape->width || count_numbers(r) > 0 ||
      g_strstr_len(line, r->at - line, ", "))
    return FALSE;
  g_auto(Records) below = records_begin(r->at, shape->delimiter);
  below.with_comments = TRUE;
  return records_next(&below) && !below.comment && fits_columns(shape, &below, 0);
}

static gboolean read_rows(DataTable *table, const Shape *shape, GArray *texts, Sighting *seen,
                          GError **error) {
  enum { MOST_TEXT_LINES = 1000 };
  g_auto(Records) r = records_begin(shape->text, shape->delimiter);
  g_autofree char *commented = NULL;
  int commented_rows = 0;
  r.with_comments = TRUE;
  while (records_next(&r)) {
    if (r.comment && !is_numbered_name(shape, &r)) {
      if (table->rows == 0 && texts->len == 0 && is_commented_header(shape, &r)) {
        TextLine header = text_line_of(&r, 0);
        if (*header.fields[0] == '#')
          g_strchug(memset(header.fields[0], ' ', 1));
        g_array_append_val(texts, header);
      }
      /* Between spaces a sign that stands alone is a field of its own. */
      int first = shape->delimiter == ' ' && !records_field(&r, 0)[1];
      if (fits_columns(shape, &r, first) && commented_rows++ == 0)
        commented = records_line(&r);
      continue;
    }
    if (r.fields->len == 2 && is_number(records_field(&r, 0)) &&
        g_str_equal(records_field(&r, 1), "*") && strchr(records_field(&r, 0), 'e'))
      return input_fail(error, r.offset,
                        "'%.20s *' is MATLAB's common factor for the rounded rows below; print "
                        "them again after 'format long g'",
                        records_field(&r, 0));
    gboolean numbered = table->rows == 0 && !is_below_header(shape, texts) &&
                        (is_quoted_header(shape, &r) || is_year_header(shape, &r));
    if (numbered && !r.quoted)
      g_ptr_array_add(
          table->doubts,
          g_strdup(
              "the first row is read as a header of years; if it is data, put a header above it"));
    if (!numbered && !is_text_line(shape, &r, texts, table->rows)) {
      if (!add_row(table, shape, &r, seen, error))
        return FALSE;
      continue;
    }
    if (texts->len == MOST_TEXT_LINES)
      return input_fail(error, r.offset, "there are more than %d lines of text; this is no table",
                        MOST_TEXT_LINES);
    TextLine line = text_line_of(&r, table->rows);
    /* "Exam 2023" */
    line.title = shape->delimiter == ' ' && !r.quoted && !numbered && count_numbers(&r) > 0 &&
                 !is_numbered_header(&r);
    g_array_append_val(texts, line);
  }
  if (commented)
    g_ptr_array_add(
        table->doubts,
        g_strdup_printf("'%.40s' looks like a row, but is skipped as a comment (%d such line%s); "
                        "to use it, remove the sign or quote the first cell",
                        commented, commented_rows, commented_rows == 1 ? "" : "s"));
  return table->rows > 0 || input_fail(error, 0, "there are no rows of numbers here");
}

DataTable *read_delimited(const char *text, GError **error) {
  g_autofree Shape *shape = g_new0(Shape, 1);
  shape->text = text;
  shape->delimiter = records_guess_delimiter(text);
  survey(shape);
  if (shape->width == 0 || shape->width >= MOST_DATA_COLUMNS) {
    input_fail(error, 0,
               shape->width ? "a table has fewer than %d columns"
                            : "there are no rows of numbers here",
               MOST_DATA_COLUMNS);
    return NULL;
  }
  g_autoptr(DataTable) table = data_table_new(shape->width + 1);
  data_table_reserve(table, text);
  g_autoptr(GArray) texts = g_array_new(FALSE, FALSE, sizeof(TextLine));
  g_array_set_clear_func(texts, text_line_clear);
  Sighting seen[WITH_GROUP_COMMA + 1] = {0};
  gboolean read =
      read_rows(table, shape, texts, seen, error) && check_decimal_marks(shape, seen, error) &&
      check_lone_column(shape, texts, table, error) && interpret_texts(table, shape, texts, error);
  for (gsize i = 0; i < G_N_ELEMENTS(seen); i++)
    g_free(seen[i].cell);
  return read ? g_steal_pointer(&table) : NULL;
}
