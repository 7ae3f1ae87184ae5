/* The grid of a game: entries and names to type, strategies to add and remove, paste and export. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_GAME_EDITOR (saddle_game_editor_get_type())
G_DECLARE_FINAL_TYPE(SaddleGameEditor, saddle_game_editor, SADDLE, GAME_EDITOR, GtkBox)

GtkWidget *saddle_game_editor_new(SaddleModel *model);
