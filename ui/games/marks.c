/* Equilibria and searches, on any picture of mixed strategies. */
#include "ui/games/game-views.h"

#include <math.h>

enum { MOST_MARKED = 60, MOST_NAMED = 12 };

static Point place_equilibrium(const GameRun *run, guint e, int player, PlaceProfile place) {
  g_autofree double *z = vector_new(run->landscape.n);
  profile_round(&equilibrium_at(&run->equilibria, e)->profile, z);
  return place(run, player, z);
}

static void mark_subset(Plot *plot, const GameRun *run, const GArray *subset, int player,
                        PlaceProfile place) {
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(Point));
  for (guint k = 0; k < subset->len; k++) {
    Point p = place_equilibrium(run, g_array_index(subset, int, k), player, place);
    g_array_append_val(corners, p);
  }
  plot_hull(plot, corners, (Pen){INK_GOOD, .fade = 0.7}, (Pen){INK_GOOD, 9, .fade = 0.45});
}

void mark_equilibria(Plot *plot, const GameRun *run, int player, PlaceProfile place) {
  const Equilibria *equilibria = &run->equilibria;
  guint count = MIN(equilibria->list->len, MOST_MARKED);
  for (guint s = 0; s < MIN(equilibria->subsets->len, MOST_MARKED); s++)
    mark_subset(plot, run, equilibria->subsets->pdata[s], player, place);
  Point places[MOST_MARKED];
  for (guint e = 0; e < count; e++)
    places[e] = place_equilibrium(run, e, player, place);
  for (guint e = 0; e < count; e++) {
    g_autoptr(GString) names = g_string_new(NULL); /* of all that lie here, if this is the first */
    for (guint other = 0; other < count && (other <= e || names->len > 0); other++) {
      if (places[other].x != places[e].x || places[other].y != places[e].y)
        continue;
      if (other < e)
        break;
      tex_append(names, "%sE_{%d}", names->len ? ", " : "", other + 1);
    }
    plot_marker(plot, MARKER_STAR, (Pen){INK_GOOD, 8}, places[e]);
    if (names->len > 0 && count <= MOST_NAMED)
      plot_label(plot, INK_GOOD, places[e], tex_printf("$%s$", names->str));
  }
}

void mark_searches(Plot *plot, const GameRun *run, Step step, int player, PlaceProfile place) {
  GameStage stage = stage_of(run, step);
  const LocalSearch *current = &g_array_index(run->records, LocalSearch, step.row);
  for (int row = 0; row <= step.row && stage != FOR_SETUP; row++) {
    const LocalSearch *search = &g_array_index(run->records, LocalSearch, row);
    gboolean lit = search == current && stage != FOR_BOTH;
    guint points = lit && stage == FOR_FIRST ? 1 : search->values->len;
    if (search->merit != current->merit)
      continue;
    Item *path =
        plot_add(plot, ITEM_LINE, lit ? (Pen){INK_ACCENT, 2.6} : (Pen){INK_TEXT, 1.1, .fade = 0.4});
    for (guint k = 0; k < points; k++)
      item_add_point(path, place(run, player, search_point(run, search, k)));
    plot_marker(plot, MARKER_DOT, (Pen){path->pen.ink, lit ? 5 : 2.6},
                g_array_index(path->points, Point, 0));
    if (points > 1 && search->reached == REACHED_NOTHING)
      plot_marker(plot, MARKER_CROSS, (Pen){INK_BAD, 6},
                  g_array_index(path->points, Point, points - 1));
  }
}

void draw_search_values(Figure *figure, const GameRun *run, Step step) {
  const LocalSearch *search = &g_array_index(run->records, LocalSearch, step.row);
  Plot *plot = figure_add_plot(figure);
  Item *line = plot_add(plot, ITEM_LINE, (Pen){INK_ACCENT, 1.8});
  plot->title = tex_printf("\\textbf{Search %d}  $%s$ along its path", step.row + 1,
                           merit_tex(search->merit));
  plot->log_y = plot->whole_x = TRUE;
  line->marker = MARKER_DOT;
  for (guint k = 0; k < search->values->len; k++) {
    Point p = {k, log10(fmax(g_array_index(search->values, double, k), 1e-14))};
    item_add_point(line, p);
    plot_include(plot, p);
  }
  plot_pad(plot, 0.01, 0.08);
}
