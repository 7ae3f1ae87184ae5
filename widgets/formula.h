/* A label for prose: paragraphs of text and typeset mathematics that wrap to its width. */
#pragma once

#include "solvers/base/prose.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_FORMULA (saddle_formula_get_type())
G_DECLARE_FINAL_TYPE(SaddleFormula, saddle_formula, SADDLE, FORMULA, GtkWidget)

/* One paragraph of text-mode TeX. */
GtkWidget *saddle_formula_new(const char *tex);
/* Takes the prose. */
void saddle_formula_set_prose(SaddleFormula *self, Prose *prose);
/* What is shown, in plain Unicode, as a screen reader gets it. */
const char *saddle_formula_get_text(SaddleFormula *self);
