/* Grouping by counting sort. */
#include "support/groups.h"

void groups_seal(Groups *groups, uint32_t key_count) {
  uint32_t *starts = alloc_zeroed((size_t)key_count + 2, sizeof *starts);
  vec_each (pair, &groups->added) starts[(size_t)pair->key + 2]++;
  for (size_t key = 0; key < key_count; key++) starts[key + 2] += starts[key + 1];
  groups->values = alloc_resize(NULL, groups->added.count, sizeof *groups->values);
  /* Each group's start is one place late, and reaches its own as the group before it fills. */
  vec_each (pair, &groups->added) groups->values[starts[pair->key + 1]++] = pair->value;
  groups->starts = starts;
  vec_free(&groups->added);
}

Groups groups_by_key(const uint32_t *keys, uint32_t count, uint32_t key_count) {
  Groups groups = {0};
  for (uint32_t i = 0; i < count; i++)
    if (keys[i] != NO_ID) groups_add(&groups, keys[i], i);
  groups_seal(&groups, key_count);
  return groups;
}

void groups_free(Groups *groups) {
  free(groups->starts);
  free(groups->values);
  vec_free(&groups->added);
  *groups = (Groups){0};
}
