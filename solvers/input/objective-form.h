/* Switching an exercise between the ways of giving its objective. */
#pragma once

#include "solvers/input/document.h"

typedef enum { FORM_MINIMIZE, FORM_MAXIMIZE, FORM_MATRICES, OBJECTIVE_FORMS } ObjectiveForm;

/* The form that the document uses; `preferred` when it uses that one or none. */
ObjectiveForm objective_form_of(const Document *document, ObjectiveForm preferred);

/* The text with the same function in another form. A formula that Q and c cannot express in full
 * stays in the text as a comment. */
char *objective_rewritten(const Document *document, ObjectiveForm form);
