/* Where an exercise keeps its data: `data` (typed, or a file's name), `A` and `B`, or `x` and `y`.
 * All three read as one table, and an edited table goes back the way it came. */
#pragma once

#include "solvers/data/data-table.h"
#include "solvers/input/document.h"
#include "solvers/input/topic.h"

typedef enum { SOURCE_TABLE, SOURCE_TWO_SETS, SOURCE_X_AND_Y } SourceForm;

SourceForm source_form(const Document *document);
/* The key that the data starts in. */
const char *source_key(const Document *document);
/* Sets `path` to the file that an entry names, or to NULL when its value is typed out. Fails when
 * there is no such file. */
gboolean source_path(const Document *document, const Entry *entry, char **path, GError **error);
/* Several lines with no bracket around them. */
gboolean text_has_bare_rows(const char *text);

/* Errors are located. */
DataTable *source_read(const Document *document, GError **error);
/* One key that takes a table, typed or as a file's name. */
DataTable *source_read_key(const Document *document, const char *key, GError **error);

/* The text with this edited table in it. Data that was in a file is then typed in the exercise,
 * and the file is left alone. */
char *source_with_table(const Document *document, const DataTable *table);
/* The text with other data altogether, and without the keys that described the old. */
char *source_with_new_data(const Document *document, const char *value);

/* The text as it must read in `folder`, so that the files it names are still found from there. */
char *source_rebased(const Document *document, const Topic *topic, const char *folder);
