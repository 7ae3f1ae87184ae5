/* One panel's exercise, which is its only state: the text, its history and its file. Every change
 * starts a new solve.
 *
 * Signals: "edited" when the text or the file changes; "loaded" after that when it is a different
 * exercise. */
#pragma once

#include "ui/frame/solver.h"

#define SADDLE_TYPE_MODEL (saddle_model_get_type())
G_DECLARE_FINAL_TYPE(SaddleModel, saddle_model, SADDLE, MODEL, GObject)

SaddleModel *saddle_model_new(const Topic *topic);
const Topic *saddle_model_get_topic(SaddleModel *self);
const Document *saddle_model_get_document(SaddleModel *self);
SaddleSolver *saddle_model_get_solver(SaddleModel *self);
/* The method that the text names, or the default while it names none that exists. */
const Method *saddle_model_get_method(SaddleModel *self);

/* Takes the document. It can be undone like any other change. */
void saddle_model_load(SaddleModel *self, Document *document, GFile *file);

/* Likewise, with `text` as its unsaved state, and with no past before it. */
void saddle_model_restore(SaddleModel *self, Document *saved, GFile *file, const char *text);
/* Changes that follow one another quickly from the same `source` are one step to undo. With no
 * source a change stands alone. The first function takes the text. */
void saddle_model_edit(SaddleModel *self, char *text, gconstpointer source);
void saddle_model_set(SaddleModel *self, const char *key, const char *value, gconstpointer source);
/* While held, as in a drag or a change of several keys, all changes are one step. */
void saddle_model_hold(SaddleModel *self, gboolean held);
/* Drops the title, notes, credit and view of a built-in example, which a new problem would belie.
 */
void saddle_model_leave_example(SaddleModel *self, gconstpointer source);

/* Says that the last change made it another problem, to be shown afresh. */
void saddle_model_renew(SaddleModel *self);

gboolean saddle_model_can_undo(SaddleModel *self, gboolean redo);
void saddle_model_undo(SaddleModel *self, gboolean redo);

GFile *saddle_model_get_file(SaddleModel *self);
gboolean saddle_model_is_modified(SaddleModel *self);
gboolean saddle_model_is_example(SaddleModel *self);
/* The text as it was loaded or last saved, and a return to it. */
const char *saddle_model_get_saved_text(SaddleModel *self);
void saddle_model_revert(SaddleModel *self);
gboolean saddle_model_save(SaddleModel *self, GFile *file, GError **error);
/* Emits "warned" with a message about an edit that leaves no trace in the text. */
void saddle_model_warn(SaddleModel *self, const char *message);
