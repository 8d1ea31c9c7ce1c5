/* Open addressing with linear probing, at most half full. */
#include "support/map.h"

static MapSlot *probe(const Map *map, uint64_t key) {
  uint32_t mask = map->capacity - 1, at = (uint32_t)hash_mix(key) & mask;
  while (map->slots[at].used && map->slots[at].key != key) at = (at + 1) & mask;
  return &map->slots[at];
}

static void grow(Map *map) {
  if (map->capacity > UINT32_MAX / 2) out_of_memory();
  Map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 16};
  grown.slots = alloc_zeroed(grown.capacity, sizeof *grown.slots);
  for (uint32_t i = 0; i < map->capacity; i++)
    if (map->slots[i].used) *probe(&grown, map->slots[i].key) = map->slots[i];
  free(map->slots);
  *map = grown;
}

uint32_t map_get(const Map *map, uint64_t key) {
  if (map->count == 0) return NO_ID;
  const MapSlot *slot = probe(map, key);
  return slot->used ? slot->value : NO_ID;
}

uint32_t *map_at(Map *map, uint64_t key) {
  if (map->count >= map->capacity / 2) grow(map);
  MapSlot *slot = probe(map, key);
  if (!slot->used) {
    *slot = (MapSlot){key, NO_ID, true};
    map->count++;
  }
  return &slot->value;
}

bool map_add(Map *map, uint64_t key) {
  uint32_t *value = map_at(map, key);
  if (*value != NO_ID) return false;
  *value = 0;
  return true;
}

void map_free(Map *map) {
  free(map->slots);
  *map = (Map){0};
}
