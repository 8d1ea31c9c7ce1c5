/* What one inference of a witness does, in words, and where in the source. */
#ifndef CPA_ANALYSIS_EXPLAIN_PHRASES_H
#define CPA_ANALYSIS_EXPLAIN_PHRASES_H

#include "analysis/explain/node_names.h"
#include "solver/witness/witness.h"

typedef struct {
  const Unit *unit; /* NULL when it has no place in the source. */
  SourcePlace place;
  const char *model; /* The library function whose model it is in, or NULL. */
} Scene;

/* A model's statements are placed at the program's call. */
Scene scene_of(const NodeNames *names, const Inference *inference);

static inline SourcePlace scene_place(const NodeNames *names, Scene scene, Report *report) {
  return scene.unit ? unit_place(names, scene.unit, scene.place, report) : (SourcePlace){0};
}

bool involves_unknown_code(const NodeNames *names, const Witness *witness,
                           const Inference *inference);

typedef VEC(char *) Clauses;

/* Appends none or more clauses such as "stores it in `table.open`", which the caller frees. */
void add_clauses(const NodeNames *names, const Witness *witness, const Inference *inference,
                 Clauses *clauses);
/* Appends the clauses as one phrase, and leaves none. */
void join_clauses(Clauses *clauses, Text *phrase);

#endif
