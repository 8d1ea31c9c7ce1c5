/* A hash table from 64-bit keys to 32-bit ids. A zeroed map is empty. */
#ifndef CPA_SUPPORT_MAP_H
#define CPA_SUPPORT_MAP_H

#include "support/hash.h"
#include "support/vec.h"

typedef struct {
  uint64_t key;
  uint32_t value;
  bool used;
} MapSlot;

typedef struct {
  MapSlot *slots;
  uint32_t count, capacity; /* The capacity is zero or a power of two. */
} Map;

/* NO_ID when the key is absent. */
uint32_t map_get(const Map *map, uint64_t key);
/* The key's value, added as NO_ID when absent. The pointer lasts until the next addition. */
uint32_t *map_at(Map *map, uint64_t key);
/* Uses the map as a set: true when the key is new. */
bool map_add(Map *map, uint64_t key);
void map_free(Map *map);

static inline void map_put(Map *map, uint64_t key, uint32_t value) { *map_at(map, key) = value; }

#endif
