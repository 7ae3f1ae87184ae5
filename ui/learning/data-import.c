/* Putting new data into an exercise. */
#include "ui/learning/data-editor.h"

enum { MOST_COPIED_CELLS = 20000 };

Response response_of(SaddleModel *model) {
  const Topic *topic = saddle_model_get_topic(model);
  return topic_key(topic, "label")    ? RESPONSE_LABEL
         : topic_key(topic, "target") ? RESPONSE_TARGET
                                      : RESPONSE_NONE;
}

static void replace(SaddleModel *model, const char *value, const DataTable *table) {
  g_autofree char *text = source_with_new_data(saddle_model_get_document(model), value);
  g_autoptr(Document) edited = document_new(text, "", NULL);
  /* Starting centroids belong to the old points, but their number may stay. */
  g_auto(Literal) starts = {0};
  const char *centroids = document_get(edited, "centroids");
  if (centroids && literal_parse_matrix(centroids, FALSE, &starts, NULL)) {
    g_autofree char *k = g_strdup_printf("%d", MIN(starts.values->rows, table->rows));
    document_change(&edited, "centroids", NULL);
    document_change(&edited, "k", k);
  }
  saddle_model_hold(model, TRUE);
  saddle_model_edit(model, g_strdup(edited->text), NULL);
  saddle_model_leave_example(model, NULL);
  saddle_model_hold(model, FALSE);
  saddle_model_renew(model);
  for (guint i = 0; i < table->doubts->len; i++)
    saddle_model_warn(model, table->doubts->pdata[i]);
}

void data_replace(SaddleModel *model, const DataTable *table) {
  g_autofree char *value = data_table_to_text(table);
  replace(model, value, table);
}

gboolean data_editor_import(SaddleModel *model, const char *path, GError **error) {
  g_autoptr(DataTable) table = data_table_load(path, error);
  if (!table)
    return FALSE;
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  gboolean named =
      table->rows * table->columns > MOST_COPIED_CELLS && g_utf8_validate(absolute, -1, NULL);
  g_autofree char *value =
      named ? g_strconcat("\"", absolute, "\"", NULL) : data_table_to_text(table);
  replace(model, value, table);
  return TRUE;
}
