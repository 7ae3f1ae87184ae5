/* A figure as the bytes of a file. Exports are always on white. */
#pragma once

#include "widgets/painter.h"

typedef enum { IMAGE_PNG, IMAGE_SVG, IMAGE_PDF, IMAGE_UNKNOWN } ImageFormat;

ImageFormat image_format_of(const char *file_name);

/* A file in the making: draw on `cr`, then end it. That gives NULL if Cairo failed. */
typedef struct {
  ImageFormat format;
  GByteArray *bytes;
  cairo_surface_t *surface;
  cairo_t *cr;
} Export;
Export export_begin(ImageFormat format, int width, int height);
GBytes *export_end(Export export);

/* The page is laid out at its own size and then magnified by `zoom`. NULL if Cairo fails. */
GBytes *figure_export(const Figure *figure, ImageFormat format, Page page, double zoom);
