/* A game as the grid edits it: the user's own matrices and names, and the text for them. */
#pragma once

#include "solvers/games/game.h"

typedef struct {
  gboolean one_matrix, payoffs;
  ExactMatrix *entries[2]; /* a matrix game keeps the negative of its matrix as the second */
  GPtrArray *names[2];
} GameDraft;

/* NULL when the exercise has no valid game. */
GameDraft *game_draft_read(const Document *document, gboolean one_matrix);
void game_draft_free(GameDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GameDraft, game_draft_free)

/* Inserts a strategy with zero entries before `at`, or removes that one. FALSE at a limit of size.
 */
gboolean game_draft_resize(GameDraft *draft, int player, int at, gboolean insert);
/* One matrix, which goes to `player`; two assignments as in MATLAB; or a Gambit game. */
gboolean game_draft_paste(GameDraft *draft, int player, const char *text, GError **error);

/* The exercise with this game in it. A point (x, y) that no longer fits is dropped. */
char *game_draft_write(const GameDraft *draft, const Document *document);
char *game_draft_to_nfg(const GameDraft *draft, const char *title, gboolean outcomes);
