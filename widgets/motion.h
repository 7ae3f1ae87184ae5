/* The way from one step's picture to the next: this step's marks glide, and its arrows grow. */
#pragma once

#include "widgets/scene.h"

/* It points into `to`, and must not outlive it. */
GArray *motion_between(const Plot *from, const Plot *to);
/* Puts the points of `to` at a share of the way, from 0 to 1. */
void motion_apply(const GArray *motion, double share);
