/* Numbered lines of pseudo-code, one of them lit. */
#pragma once

#include <gtk/gtk.h>

#define SADDLE_TYPE_LISTING (saddle_listing_get_type())
G_DECLARE_FINAL_TYPE(SaddleListing, saddle_listing, SADDLE, LISTING, GtkBox)

/* Lines of text-mode TeX, ending with NULL. Returns whether they differ from those on show. */
gboolean saddle_listing_set_lines(SaddleListing *self, const char *const *lines);
void saddle_listing_light(SaddleListing *self, int line);
