/* The call graph that a solution implies, joined over all the copies of each function. */
#ifndef CPA_ANALYSIS_LINK_CALL_GRAPH_H
#define CPA_ANALYSIS_LINK_CALL_GRAPH_H

#include "analysis/link/graph.h"
#include "solver/solve.h"

/* A routine's id, or the number of routines plus the entity of a function that has none. */
typedef uint32_t CalleeId;
#define UNKNOWN_CALLEE (NO_ID - 1) /* Code outside that has no name. */

typedef struct {
  Groups targets;   /* By site, with repeats. */
  Groups callbacks; /* By site: what the library that it calls may call in turn. */
  Groups pointers, callback_pointers; /* By site: the nodes that those two were read from. */
  bool *reachable;                    /* By routine. */
} CallGraph;

void call_graph_build(CallGraph *calls, Graph *graph, const Solution *solution);
void call_graph_free(CallGraph *calls);

static inline SetId set_at(const Solution *solution, NodeId node) {
  return node == NO_ID ? SET_EMPTY : solution->set_of_node.items[node];
}

#endif
