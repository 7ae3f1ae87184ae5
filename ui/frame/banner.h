/* A note over the picture for when it is not that of the text: progress with Cancel, or why. */
#pragma once

#include "ui/frame/model.h"

#include <gtk/gtk.h>

#define SADDLE_TYPE_BANNER (saddle_banner_get_type())
G_DECLARE_FINAL_TYPE(SaddleBanner, saddle_banner, SADDLE, BANNER, GtkBox)

/* The model must outlive the banner. */
void saddle_banner_bind(SaddleBanner *self, SaddleModel *model);
