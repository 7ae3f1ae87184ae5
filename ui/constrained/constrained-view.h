#pragma once

#include "solvers/constrained/constrained.h"
#include "ui/frame/view.h"

extern const TopicView CONSTRAINED_VIEW;

void constrained_draw_sides(Figure *figure, const Run *run, Step step);
