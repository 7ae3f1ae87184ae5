#include "widgets/palette.h"

static const guint32 COLOURS[INK_COUNT][2] = {
    [INK_TEXT] = {0x1F2328, 0xF2F3F5},   [INK_DIM] = {0x636A73, 0xA4ABB5},
    [INK_RULE] = {0xB9BFC7, 0x565C66},   [INK_PAPER] = {0xFFFFFF, 0x1E1E1E},
    [INK_ACCENT] = {0xD55400, 0xFF9A45}, [INK_GOOD] = {0x0B7A4B, 0x62D6A0},
    [INK_BAD] = {0xB3261E, 0xFF8E85},    [INK_CONTOUR] = {0x48688F, 0x93B4DD},
    [INK_DEEP] = {0xA9CCF5, 0x234C7E},   [INK_BLUE] = {0x1467C2, 0x6DB1FF},
    [INK_PURPLE] = {0xA8448C, 0xE79BD0}, [INK_TEAL] = {0x008C72, 0x45D1B5},
    [INK_GOLD] = {0xA87C00, 0xEBD04A},   [INK_SKY] = {0x3D9FD6, 0xA6E0FF},
    [INK_BROWN] = {0x7A4E2D, 0xCDA583},  [INK_SLATE] = {0x55597A, 0xB4B8DD},
};

Ink series_ink(int i) {
  return INK_BLUE + i % (INK_COUNT - INK_BLUE);
}

Rgb ink_rgb(Ink ink, gboolean dark) {
  guint32 c = COLOURS[ink][dark != FALSE];
  return (Rgb){(c >> 16) / 255.0, (c >> 8 & 0xFF) / 255.0, (c & 0xFF) / 255.0};
}

Rgb rgb_mix(Rgb from, Rgb to, double share) {
  return (Rgb){from.r + share * (to.r - from.r), from.g + share * (to.g - from.g),
               from.b + share * (to.b - from.b)};
}

void set_ink(cairo_t *cr, Ink ink, gboolean dark, double alpha) {
  Rgb c = ink_rgb(ink, dark);
  cairo_set_source_rgba(cr, c.r, c.g, c.b, alpha);
}
