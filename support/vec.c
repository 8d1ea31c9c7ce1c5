/* Growth of vectors, and sorting of ids. */
#include "support/vec.h"

#include <string.h>

void *vec_grown(void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
  if (wanted >= NO_ID) out_of_memory();
  size_t grown = (size_t)*capacity * 2;
  if (grown < 4) grown = 4;
  if (grown < wanted || grown >= NO_ID) grown = wanted;
  *capacity = (uint32_t)grown;
  return alloc_resize(items, grown, item_size);
}

void *vec_appended(void *items, uint32_t *count, uint32_t *capacity, const void *more, size_t added,
                   size_t item_size) {
  if (added == 0) return items;
  if (*count + added > *capacity) items = vec_grown(items, capacity, *count + added, item_size);
  memcpy((char *)items + *count * item_size, more, added * item_size);
  *count += (uint32_t)added;
  return items;
}

void *vec_padded(void *items, uint32_t *count, uint32_t *capacity, size_t wanted, int byte,
                 size_t item_size) {
  if (wanted > *capacity) items = vec_grown(items, capacity, wanted, item_size);
  memset((char *)items + *count * item_size, byte, (wanted - *count) * item_size);
  *count = (uint32_t)wanted;
  return items;
}

static void insertion_sort(uint32_t *ids, uint32_t count) {
  for (uint32_t i = 1; i < count; i++) {
    uint32_t id = ids[i], at = i;
    for (; at > 0 && ids[at - 1] > id; at--) ids[at] = ids[at - 1];
    ids[at] = id;
  }
}

/* Four passes of one byte each, so the result ends up back in `ids`. */
static void radix_sort(uint32_t *ids, uint32_t count) {
  uint32_t *spare = alloc_zeroed(count, sizeof *spare), *from = ids, *to = spare;
  for (unsigned shift = 0; shift < 32; shift += 8) {
    uint32_t starts[257] = {0};
    for (uint32_t i = 0; i < count; i++) starts[(from[i] >> shift & 0xff) + 1]++;
    for (unsigned byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
    for (uint32_t i = 0; i < count; i++) to[starts[from[i] >> shift & 0xff]++] = from[i];
    uint32_t *sorted = to;
    to = from;
    from = sorted;
  }
  free(spare);
}

void ids_sort_unique(IdVec *ids) {
  if (ids->count < 64)
    insertion_sort(ids->items, ids->count);
  else
    radix_sort(ids->items, ids->count);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < ids->count; i++)
    if (kept == 0 || ids->items[kept - 1] != ids->items[i]) ids->items[kept++] = ids->items[i];
  ids->count = kept;
}
