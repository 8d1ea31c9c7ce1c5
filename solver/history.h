/* When the fast engine first passed on each fact. A fact always has a derivation from facts that
 * are no later, through pointers whose targets were known strictly earlier. */
#ifndef CPA_SOLVER_HISTORY_H
#define CPA_SOLVER_HISTORY_H

#include "solver/sets.h"
#include "solver/system.h"

typedef uint64_t Moment; /* A sweep in the high half, and a place in its order in the low one. */

static inline uint32_t moment_sweep(Moment moment) { return (uint32_t)(moment >> 32); }

typedef struct {
  Moment moment;
  SetId set;        /* All that the node had passed on by then. */
  uint32_t earlier; /* The node's entry before this one, or NO_ID. */
} HistoryEntry;

typedef struct {
  IdVec latest; /* Each node's last entry, or NO_ID. Empty if no history was kept. */
  VEC(HistoryEntry) entries;
} History;

/* A node's moments must come in order. */
void history_record(History *history, SetPool *pool, NodeId node, Moment moment, SetId set);
SetId history_set_at(const History *history, NodeId node, Moment moment);
/* The node must have the element in the end. */
Moment history_moment_of(const History *history, const SetPool *pool, NodeId node,
                         uint32_t element);
void history_free(History *history);

#endif
