/* The hash index behind interned strings. */
#include "support/strings.h"

#include <string.h>

#include "support/hash.h"

static StringSlot *probe(const Strings *strings, const char *text, size_t size, uint32_t hash) {
  uint32_t mask = strings->slot_count - 1;
  for (uint32_t at = hash & mask;; at = (at + 1) & mask) {
    StringSlot *slot = &strings->slots[at];
    if (slot->id == 0) return slot;
    if (slot->hash == hash && strings_length(strings, slot->id) == size &&
        memcmp(strings_get(strings, slot->id), text, size) == 0)
      return slot;
  }
}

static void grow_index(Strings *strings) {
  uint32_t count = strings->slot_count ? strings->slot_count * 2 : 64;
  if (count == 0) out_of_memory();
  StringSlot *slots = alloc_zeroed(count, sizeof *slots);
  for (uint32_t i = 0; i < strings->slot_count; i++) {
    if (strings->slots[i].id == 0) continue;
    uint32_t at = strings->slots[i].hash & (count - 1);
    while (slots[at].id) at = (at + 1) & (count - 1);
    slots[at] = strings->slots[i];
  }
  free(strings->slots);
  strings->slots = slots;
  strings->slot_count = count;
}

StringId strings_intern_bytes(Strings *strings, const char *text, size_t size) {
  if (size == 0) return 0;
  if (strings->starts.count >= strings->slot_count / 2) grow_index(strings);
  uint32_t hash = (uint32_t)hash_bytes(text, size);
  StringSlot *slot = probe(strings, text, size, hash);
  if (slot->id) return slot->id;
  *slot = (StringSlot){vec_push(&strings->starts, strings->bytes.count) + 1, hash};
  vec_append(&strings->bytes, text, size);
  vec_push(&strings->bytes, '\0');
  return slot->id;
}

StringId strings_intern(Strings *strings, const char *text) {
  return strings_intern_bytes(strings, text, strlen(text));
}

StringId strings_find(const Strings *strings, const char *text) {
  size_t size = strlen(text);
  if (size == 0) return 0;
  if (strings->slot_count == 0) return NO_ID;
  StringId id = probe(strings, text, size, (uint32_t)hash_bytes(text, size))->id;
  return id ? id : NO_ID;
}

void strings_free(Strings *strings) {
  vec_free(&strings->bytes);
  vec_free(&strings->starts);
  free(strings->slots);
  *strings = (Strings){0};
}
