/* A figure as the bytes of a file. Exports are always on white. */
#pragma once

#include "widgets/painter.h"

typedef enum { IMAGE_PNG, IMAGE_SVG, IMAGE_PDF, IMAGE_UNKNOWN } ImageFormat;

ImageFormat image_format_of(const char *file_name);

/* The page is laid out at its own size and then magnified by `zoom`. NULL if Cairo fails. */
GBytes *figure_export(const Figure *figure, ImageFormat format, Page page, double zoom);
