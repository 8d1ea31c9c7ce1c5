/* The solver's entry point: the least solution of a constraint system, by a choice of engine. */
#ifndef CPA_SOLVER_SOLVE_H
#define CPA_SOLVER_SOLVE_H

#include "solver/history.h"
#include "support/error.h"

typedef enum { ENGINE_FAST, ENGINE_CUBIC, ENGINE_MATRIX, ENGINE_UNIFY } Engine;

typedef struct {
  Engine engine;
  bool has_bound; /* The matrix engine stops after `bound` rounds of stores, */
  uint32_t bound;
  double time_limit;  /* or after this many seconds; 0 for never. */
  bool keeps_history; /* The fast engine notes when it finds each fact, for witnesses. */
} SolveOptions;

/* Named counts, for --stats. */
typedef struct {
  const char *name;
  uint64_t value;
} SolveCount;

typedef VEC(SolveCount) SolveStats;

/* Sets hold elements, which number the pointed-to nodes densely in an order of the engine's. */
typedef struct {
  SetPool *pool;
  IdVec set_of_node;
  IdVec node_of_element;
  bool bounded; /* The engine stopped after `bound` rounds of stores, short of the solution. */
  uint32_t bound;
  History history;
  SolveStats stats;
} Solution;

/* The system is left as it was, but for the answers of its rule. */
bool solve(System *system, const SolveOptions *options, Solution *solution, Error *error);
/* Replaces `nodes` with those in a set, ascending. */
void solution_nodes(const Solution *solution, SetId set, IdVec *nodes);
/* NO_ID for a node that nothing points to. */
uint32_t solution_element_of(const Solution *solution, NodeId node);
void solution_free(Solution *solution);

#endif
