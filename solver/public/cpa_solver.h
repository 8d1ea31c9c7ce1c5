/* cpa's solver of inclusion constraints (Andersen's analysis, with offsets), as a library.
 *
 * Every node has a set of nodes that it points to. Add nodes and statements, solve, and read the
 * sets: they are the least ones that satisfy every statement.
 *
 * Solvers share nothing, so different threads may use different solvers. Running out of memory
 * ends the process with a message and exit status 2. */
#ifndef CPA_SOLVER_H
#define CPA_SOLVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct CpaSolver CpaSolver;
typedef uint32_t CpaNode;

#define CPA_NO_NODE UINT32_MAX

typedef enum {
  CPA_ENGINE_FAST,
  CPA_ENGINE_CUBIC,  /* The textbook algorithm; the same sets. */
  CPA_ENGINE_MATRIX, /* By matrix products; the same sets. */
  CPA_ENGINE_UNIFY,  /* By unification; the sets may be larger. */
} CpaEngine;

CpaSolver *cpa_solver_new(void);
void cpa_solver_free(CpaSolver *solver);

/* A call that fails gives false or CPA_NO_NODE, and leaves its reason here. */
const char *cpa_solver_error(const CpaSolver *solver);

/* Adds a block of `size` consecutive nodes, such as the fields of a struct, and gives the first.
 * An offset leads from a node to a later one of its block; past the end it leads nowhere. */
CpaNode cpa_solver_add_nodes(CpaSolver *solver, uint32_t size);

/* to = &from */
bool cpa_solver_address(CpaSolver *solver, CpaNode to, CpaNode from);
/* to = from + offset */
bool cpa_solver_copy(CpaSolver *solver, CpaNode to, CpaNode from, uint32_t offset);
/* to = *(from + offset) */
bool cpa_solver_load(CpaSolver *solver, CpaNode to, CpaNode from, uint32_t offset);
/* *(to + offset) = from */
bool cpa_solver_store(CpaSolver *solver, CpaNode to, uint32_t offset, CpaNode from);

/* Solves all that was added so far, from the start. More may be added and solved afterwards. */
bool cpa_solver_solve(CpaSolver *solver, CpaEngine engine);

/* Gives the node's set in the latest solution, ascending. The array lasts until the next call of
 * this function on the solver. Fails for a node that was added after the latest solution. */
bool cpa_solver_points_to(CpaSolver *solver, CpaNode node, const CpaNode **targets, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
