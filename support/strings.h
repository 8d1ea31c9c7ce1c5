/* Interned strings: equal strings get equal ids, numbered in order of arrival.
 * A zeroed table is empty, and id 0 is always the empty string. */
#ifndef CPA_SUPPORT_STRINGS_H
#define CPA_SUPPORT_STRINGS_H

#include "support/text.h"

typedef uint32_t StringId;

typedef struct {
  StringId id;
  uint32_t hash;
} StringSlot;

typedef struct {
  VEC(char) bytes; /* Strings 1, 2, ..., each followed by a NUL. */
  IdVec starts;    /* Where string i + 1 starts. */
  StringSlot *slots;
  uint32_t slot_count;
} Strings;

/* The text must not lie in the table itself. */
StringId strings_intern_bytes(Strings *strings, const char *text, size_t size);
StringId strings_intern(Strings *strings, const char *text);
/* NO_ID when the string was never interned. */
StringId strings_find(const Strings *strings, const char *text);
void strings_free(Strings *strings);

static inline uint32_t strings_count(const Strings *strings) { return strings->starts.count + 1; }

/* The pointer lasts until the next string is interned. */
static inline const char *strings_get(const Strings *strings, StringId id) {
  return id ? strings->bytes.items + strings->starts.items[id - 1] : "";
}

static inline uint32_t strings_length(const Strings *strings, StringId id) {
  if (id == 0) return 0;
  uint32_t end = id < strings->starts.count ? strings->starts.items[id] : strings->bytes.count;
  return end - strings->starts.items[id - 1] - 1;
}

#endif
