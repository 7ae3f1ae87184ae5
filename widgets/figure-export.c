#include "widgets/figure-export.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

ImageFormat image_format_of(const char *file_name) {
  static const char *const ENDINGS[] = {".png", ".svg", ".pdf"};
  const char *ending = strrchr(file_name, '.');
  ImageFormat format = IMAGE_PNG;
  while (format < IMAGE_UNKNOWN && !(ending && g_ascii_strcasecmp(ending, ENDINGS[format]) == 0))
    format++;
  return format;
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *surface_for(ImageFormat format, GByteArray *bytes, int width, int height) {
  if (format == IMAGE_PNG)
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  if (format == IMAGE_SVG) {
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(collect, bytes, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    return surface;
  }
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(collect, bytes, width, height);
  /* Output must not depend on the clock. */
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "1970-01-01T00:00:00Z");
  return surface;
}

Export export_begin(ImageFormat format, int width, int height) {
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface = surface_for(format, bytes, width, height);
  return (Export){format, bytes, surface, cairo_create(surface)};
}

GBytes *export_end(Export export) {
  gboolean failed = cairo_status(export.cr) != CAIRO_STATUS_SUCCESS;
  cairo_destroy(export.cr);
  if (export.format == IMAGE_PNG)
    failed |= cairo_surface_write_to_png_stream(export.surface, collect, export.bytes) !=
              CAIRO_STATUS_SUCCESS;
  cairo_surface_destroy(export.surface);
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(export.bytes);
  return failed ? NULL : g_steal_pointer(&bytes);
}

GBytes *figure_export(const Figure *figure, ImageFormat format, Page page, double zoom) {
  g_autoptr(Painter) painter = painter_new();
  Export export =
      export_begin(format, (int)round(page.width * zoom), (int)round(page.height * zoom));
  cairo_scale(export.cr, zoom, zoom);
  page.dark = FALSE;
  page.hasty = FALSE;
  painter_paint(painter, export.cr, figure, page);
  return export_end(export);
}
