/* Grouping of statements. */
#include "solver/groups.h"

Groups groups_of_statements(const System *system, NodeId (*key)(const Statement *)) {
  uint32_t count = system->statements.count;
  uint32_t *keys = alloc_zeroed(count, sizeof *keys);
  for (uint32_t i = 0; i < count; i++) keys[i] = key(&system->statements.items[i]);
  Groups groups = groups_by_key(keys, count, system_node_count(system));
  free(keys);
  return groups;
}
