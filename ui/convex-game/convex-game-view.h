#pragma once

#include "ui/frame/view.h"

extern const TopicView CONVEX_GAME_VIEW;
