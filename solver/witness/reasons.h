/* Runs statements backwards: which of them give a fact from facts that the solver had before? */
#ifndef CPA_SOLVER_WITNESS_REASONS_H
#define CPA_SOLVER_WITNESS_REASONS_H

#include "solver/groups.h"
#include "solver/witness/witness.h"

/* As in an Inference. An absent premise has NO_ID for its node. */
typedef struct {
  uint32_t statement;
  Fact carried, access;
} Reason;

/* One result of the step of a store or wire. */
typedef struct {
  StepId step;
  NodeId start;
  NodeId other; /* For a wire, the first of the pair; otherwise NO_ID. */
} Arrival;

/* A store or wire that has passed the set of `source` to some cell since its pointer got `start`.
 */
typedef struct {
  Moment since;
  uint32_t statement;
  NodeId source, start;
} Inflow;

/* A node that a shift leads away from. Those that lead to one node form a list, which ends at
 * NO_ID. */
typedef struct {
  NodeId start;
  uint32_t next;
} Departure;

/* A solution with a history, indexed. */
typedef struct {
  System *system;
  const Solution *solution;
  uint32_t *element_of_node;
  Groups definitions; /* The statements that assign to each node by name. */
  Groups writers;     /* By step: at 2 * step the stores, and next the wires. */
  VEC(Arrival) arrivals;
  Groups arrivals_at;  /* By the node where they arrive. */
  VEC(Inflow) inflows; /* Of the cells asked about so far, */
  Map inflow_runs;     /* each of which has an index of `runs` here. */
  VEC(Span) runs;
  IdVec shift_starts;        /* By step: the nodes that it shifts, until `departures` has them. */
  VEC(Departure) departures; /* Of the steps asked about so far, */
  Map first_departures;      /* by step and destination. */
} Reasons;

/* reasons.c */
Reasons reasons_new(System *system, const Solution *solution);
void reasons_free(Reasons *reasons);
bool reasons_hold(const Reasons *reasons, Fact fact, Moment by);
/* The fact must hold. */
Moment reasons_moment(const Reasons *reasons, Fact fact);

/* Replaces `starts` with the nodes that a shift's step leads from to the target. */
void reasons_unshift(Reasons *reasons, StepId step, NodeId target, IdVec *starts);

/* inflows.c: a cell's run of `reasons->inflows`, earliest first. */
Span reasons_inflows(Reasons *reasons, NodeId cell);

/* inquest.c: one search for reasons, whose carried facts hold by `deadline` and whose accesses hold
 * before it. Loads from the same cells give their reasons only once. */
typedef struct {
  Reasons *reasons;
  Moment deadline;
  VEC(Reason) found;
  uint64_t work;   /* How many facts it has looked at. */
  Map images;      /* (set, step) to a number, */
  Map loads_taken; /* and (that number, target) as a set. */
  IdVec nodes, stepped;
} Inquest;

/* Replaces `inquest->found` with reasons for the fact. */
void inquest_ask(Inquest *inquest, Fact fact);
void inquest_free(Inquest *inquest);

static inline uint32_t writer_key(StepId step, bool is_wire) { return 2 * step + is_wire; }

#endif
