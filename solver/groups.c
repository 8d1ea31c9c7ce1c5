/* Grouping by counting sort. */
#include "solver/groups.h"

Groups groups_by_key(const uint32_t *keys, uint32_t count, uint32_t key_count) {
  uint32_t *starts = alloc_zeroed((size_t)key_count + 2, sizeof *starts);
  for (uint32_t i = 0; i < count; i++)
    if (keys[i] != NO_ID) starts[(size_t)keys[i] + 2]++;
  for (size_t key = 0; key < key_count; key++) starts[key + 2] += starts[key + 1];
  uint32_t *values = alloc_zeroed((size_t)starts[key_count + 1] + 1, sizeof *values);
  /* Each group's start is one place late, and reaches its own as the group before it fills. */
  for (uint32_t i = 0; i < count; i++)
    if (keys[i] != NO_ID) values[starts[keys[i] + 1]++] = i;
  return (Groups){starts, values};
}

Groups groups_of_statements(const System *system, NodeId (*key)(const Statement *)) {
  uint32_t count = system->statements.count;
  uint32_t *keys = alloc_zeroed(count, sizeof *keys);
  for (uint32_t i = 0; i < count; i++) keys[i] = key(&system->statements.items[i]);
  Groups groups = groups_by_key(keys, count, system_node_count(system));
  free(keys);
  return groups;
}

void groups_free(Groups *groups) {
  free(groups->starts);
  free(groups->values);
  *groups = (Groups){0};
}
