/* Values grouped by a small integer key, such as the statements that write to each node. */
#ifndef CPA_SOLVER_GROUPS_H
#define CPA_SOLVER_GROUPS_H

#include "solver/system.h"

typedef struct {
  uint32_t *starts; /* Group k is values[starts[k]] up to values[starts[k + 1]]. */
  uint32_t *values;
} Groups;

/* Groups the numbers below `count` by keys[number], ascending. A key of NO_ID leaves one out. */
Groups groups_by_key(const uint32_t *keys, uint32_t count, uint32_t key_count);
/* Groups a system's statements, as indices, by the node that `key` gives; NO_ID leaves one out. */
Groups groups_of_statements(const System *system, NodeId (*key)(const Statement *));
void groups_free(Groups *groups);

static inline uint32_t group_size(const Groups *groups, uint32_t key) {
  return groups->starts[key + 1] - groups->starts[key];
}

/* Loops a pointer over the values of one group. */
#define group_each(value, groups, key)                                                             \
  for (const uint32_t *(value) = (groups)->values + (groups)->starts[key];                         \
       (value) < (groups)->values + (groups)->starts[(key) + 1]; (value)++)

/* The node whose targets a statement takes its step from; NO_ID for an address or a copy. */
static inline NodeId statement_pointer(const Statement *statement) {
  if (statement->kind == STATEMENT_ADDRESS || statement->kind == STATEMENT_COPY) return NO_ID;
  return statement->kind == STATEMENT_STORE ? statement->to : statement->from;
}

#endif
