/* Ids grouped by a small integer key, such as the edges that leave each node of a graph.
 * Add pairs to a zeroed Groups, seal it, and then read it. */
#ifndef CPA_SUPPORT_GROUPS_H
#define CPA_SUPPORT_GROUPS_H

#include "support/vec.h"

typedef struct {
  uint32_t key, value;
} GroupPair;

typedef struct {
  uint32_t *starts; /* Group k is values[starts[k]] up to values[starts[k + 1]]. */
  uint32_t *values;
  VEC(GroupPair) added;
} Groups;

static inline void groups_add(Groups *groups, uint32_t key, uint32_t value) {
  vec_push(&groups->added, (GroupPair){key, value});
}

/* Every key must be below `key_count`. A group's values keep the order in which they were added. */
void groups_seal(Groups *groups, uint32_t key_count);
/* Groups the numbers below `count` by keys[number], ascending. A key of NO_ID leaves one out. */
Groups groups_by_key(const uint32_t *keys, uint32_t count, uint32_t key_count);
void groups_free(Groups *groups);

static inline uint32_t group_size(const Groups *groups, uint32_t key) {
  return groups->starts[key + 1] - groups->starts[key];
}

/* Loops a pointer over the values of one group. */
#define group_each(value, groups, key)                                                             \
  for (const uint32_t *(value) = (groups)->values + (groups)->starts[key];                         \
       (value) < (groups)->values + (groups)->starts[(key) + 1]; (value)++)

#endif
