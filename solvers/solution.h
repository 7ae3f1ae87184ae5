/* What solving an exercise gives, in the terms that every topic shares. A topic's own solution is
 * a struct that starts with this one. It belongs to one thread at a time. */
#pragma once

#include "solvers/base/prose.h"
#include "solvers/base/steps.h"
#include "solvers/base/table.h"
#include "solvers/input/exercise.h"

typedef enum {
  STATUS_SOLVED,
  STATUS_INFEASIBLE,
  STATUS_UNBOUNDED,
  STATUS_NOT_CONVERGED,
  STATUS_NOT_APPLICABLE,
} Status;

/* A line of pseudo-code, with the explanation of what it did at a step. */
typedef struct {
  const char *tex;
  void (*explain)(const Solution *solution, Step step, Prose *prose);
  int stage; /* the topic's own word for what the picture should show */
} Line;

/* Sentences are made on demand; solving records only numbers. */
typedef struct {
  const char *row_name;     /* "Iteration" */
  const char *detail_title; /* "Derivatives" */
  void (*describe)(const Solution *solution, Prose *prose);
  void (*detail)(const Solution *solution, Prose *prose);
  void (*answer)(const Solution *solution, Prose *prose);
  void (*write_result)(const Solution *solution, Json *json);
  void (*clear)(Solution *solution);
} SolutionClass;

/* A table besides that of the iterations. */
typedef struct {
  const char *title;
  Table *table;
  gboolean points;    /* its rows are the data points of the figure */
  const char *key;    /* picking a row writes its number to this key */
  int current;        /* the row that `key` names */
  gboolean prominent; /* the window turns to it when it first appears */
} Listing;

struct Solution {
  const SolutionClass *class;
  Exercise *exercise; /* owned by the solution that solve_document() returns */
  Status status;
  const char *outcome; /* in a word or two: "Converged", "Cycling" */
  char *message;       /* TeX: why the run ended as it did */
  int iterations;
  GPtrArray *lines; /* of Line */
  Steps *steps;     /* never empty */
  Table *table;
  GArray *listings;
};

/* Call once before solving anything. */
void solvers_init(void);

/* The one way from text to answer. Takes the document. */
Solution *solve_document(Document *document, Job *job, GError **error);

/* A zeroed solution of `size` bytes, with the table that it takes. */
gpointer solution_new(gsize size, const SolutionClass *class, Table *table);
void solution_free(Solution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Solution, solution_free)

/* Takes the table. */
void solution_add_listing(Solution *solution, Listing listing);
/* Appends lines to the pseudo-code, up to a NULL. */
void solution_add_lines(Solution *solution, const Line *const *lines);
/* Records that `line` ran for the newest row of the table. */
void solution_did(Solution *solution, const Line *line, int times);
/* Ends the run, with a message in the format of prose.h. Returns FALSE. */
gboolean solution_end(Solution *solution, Status status, const char *outcome, const char *format,
                      ...);

const Line *solution_line(const Solution *solution, Step step);
Prose *solution_explain(const Solution *solution, int index);
/* Calls one of the class's writers of prose. */
Prose *solution_prose(const Solution *solution, void (*write)(const Solution *, Prose *));
const char *status_name(Status status);

char *solution_to_json(const Solution *solution);
char *solution_to_text(const Solution *solution);
/* Its result, or else the matrices that the exercise gives, in LaTeX or MATLAB. */
char *solution_to_assignments(const Solution *solution, gboolean result, gboolean latex);
