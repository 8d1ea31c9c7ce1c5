/* Runs statements backwards: which of them give a fact from other facts of the solution? */
#ifndef CPA_SOLVER_WITNESS_REASONS_H
#define CPA_SOLVER_WITNESS_REASONS_H

#include "solver/groups.h"
#include "solver/witness/witness.h"

/* As in an Inference. An absent premise has NO_ID for its node. */
typedef struct {
  uint32_t statement;
  Fact carried, access;
} Reason;

/* Returns false if it refuses the reason because of its `access`. */
typedef bool ReasonVisitor(void *context, Reason reason);

/* One result of a step. */
typedef struct {
  StepId step;
  NodeId start;
  NodeId other; /* For a wire, the first of the pair; otherwise NO_ID. */
} Arrival;

/* A node that a load reads, and the target of its pointer that leads there. */
typedef struct {
  NodeId node, start;
} Cell;

/* Statements of one kind and step whose pointers have the same set, and so touch the same nodes. */
typedef struct {
  SetId set;
  Span cells; /* For loads, once listed. Until then `first` is NO_ID. */
} Batch;

typedef struct {
  System *system;
  const Solution *solution;
  uint32_t *element_of_node;
  Groups definitions; /* The statements that assign to each node by name. */
  VEC(Arrival) arrivals;
  Groups arrivals_at; /* By the node where they arrive. */
  VEC(Batch) batches;
  uint32_t *batch_of_statement;
  Groups batch_statements;
  Groups writing_batches; /* By step: at 2 * step those of stores, and next those of wires. */
  VEC(Cell) cells;
  IdVec nodes, stepped;
} Reasons;

Reasons reasons_new(System *system, const Solution *solution);
void reasons_free(Reasons *reasons);
bool reasons_hold(const Reasons *reasons, Fact fact);
/* Visits the reasons for a fact that holds. Many facts share those of a batch: `offered`, which
 * starts empty, remembers the batches whose carried facts have all been accepted before. */
void reasons_visit(Reasons *reasons, Fact fact, Map *offered, ReasonVisitor *visit, void *context);

#endif
