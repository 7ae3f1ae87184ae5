/* The file in which one running Saddle keeps its work. Several may run at once, each with its own.
 */
#pragma once

#include <glib.h>

typedef struct Desk Desk;

/* Takes a file that no running Saddle has: first one with unsaved work in it, else the newest.
 * NULL when there is no place for one. */
Desk *desk_claim(void);
/* Waits for the writes that are under way. */
void desk_release(Desk *desk);

/* What the file held. The group DESK_GROUP says, under "unsaved", whether any of it is. */
#define DESK_GROUP "Saddle"
GKeyFile *desk_get_contents(Desk *desk);
/* Writes the contents as they are now, on another thread. */
void desk_write(Desk *desk);
void desk_wait(Desk *desk);
/* Why a write has failed since the last call, or NULL. */
char *desk_take_failure(Desk *desk);
