/* The solver's entry point: the least solution of a constraint system, by a choice of engine. */
#ifndef CPA_SOLVER_SOLVE_H
#define CPA_SOLVER_SOLVE_H

#include "support/error.h"

typedef enum { ENGINE_FAST, ENGINE_CUBIC, ENGINE_MATRIX, ENGINE_UNIFY } Engine;

typedef struct {
  Engine engine;
  bool has_bound; /* The matrix engine stops after `bound` rounds of stores, */
  uint32_t bound;
  double time_limit; /* or after this many seconds; 0 for never. */
} SolveOptions;

/* Named counts, for --stats. */
typedef struct {
  const char *name;
  uint64_t value;
} SolveCount;

typedef VEC(SolveCount) SolveStats;

#endif
