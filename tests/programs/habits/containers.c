/* Generic containers, built from macros and untyped memory. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct item {
  long key;
  fn run;
};

struct header {
  size_t count, capacity;
};
#define HEADER(array) ((struct header *)(array) - 1)
#define APPEND(array, value)                                                                       \
  ((array) = grow(array, sizeof *(array)), (array)[HEADER(array)->count++] = (value))

static void *grow(void *array, size_t size) {
  size_t count = array ? HEADER(array)->count : 0;
  struct header *header = realloc(array ? HEADER(array) : 0, sizeof *header + (count + 1) * size);
  header->count = count;
  return header + 1;
}

CASE(array_with_a_hidden_header) {
  struct item *items = 0;
  APPEND(items, ((struct item){1, f}));
  APPEND(items, ((struct item){2, g}));
  for (size_t i = 0; i < HEADER(items)->count; i++) items[i].run(); // calls f g
}

static void reserve(void *array_address, size_t size) {
  void *array;
  memcpy(&array, array_address, sizeof array);
  array = realloc(array, size);
  memcpy(array_address, &array, sizeof array);
}

CASE(pointer_updated_by_memcpy) {
  struct item *items = 0;
  reserve(&items, sizeof *items);
  items->run = h;
  reserve(&items, 4096);
  items->run(); // calls h
}

struct handle {
  void *next;
};
struct table {
  void *first;
  ptrdiff_t handle_offset;
};

static void insert(struct table *table, void *element, struct handle *handle) {
  table->handle_offset = (char *)handle - (char *)element;
  handle->next = table->first;
  table->first = element;
}

static void *following(const struct table *table, void *element) {
  return ((struct handle *)((char *)element + table->handle_offset))->next;
}

CASE(links_at_a_measured_offset) {
  struct entry {
    fn run;
    struct handle handle;
  } a = {f}, b = {g};
  struct table table = {0};
  insert(&table, &a, &a.handle), insert(&table, &b, &b.handle);
  ((struct entry *)following(&table, table.first))->run(); // calls f (g)
}

struct ring {
  unsigned char bytes[32];
  size_t head, tail;
};

static void ring_put(struct ring *ring, const void *item, size_t size) {
  for (size_t i = 0; i < size; i++) ring->bytes[ring->head++ % 32] = ((const char *)item)[i];
}

static void ring_get(struct ring *ring, void *item, size_t size) {
  for (size_t i = 0; i < size; i++) ((char *)item)[i] = (char)ring->bytes[ring->tail++ % 32];
}

CASE(ring_of_bytes) {
  struct ring ring = {{0}, 28, 28};
  struct item out;
  ring_put(&ring, &(struct item){1, k}, sizeof out);
  ring_get(&ring, &out, sizeof out);
  out.run(); // calls k
}

struct node {
  uintptr_t parent_and_colour;
  struct node *children[2];
};

CASE(tree_with_colour_bits) {
  struct timer {
    fn expire;
    struct node node;
  } parent = {h}, child = {k};
  child.node.parent_and_colour = (uintptr_t)&parent.node + 1;
  struct node *up = (struct node *)(child.node.parent_and_colour & ~3ul);
  ((struct timer *)((char *)up - offsetof(struct timer, node)))->expire(); // calls h
}

CASE(indices_instead_of_pointers) {
  static char *heap;
  heap = malloc(256);
  struct item *item = (struct item *)(heap + 64 * one);
  item->run = f;
  uint32_t compressed = (uint32_t)((char *)item - heap);
  ((struct item *)(heap + compressed))->run(); // calls f
}

static void swap(void *a, void *b, size_t size) {
  char kept[64];
  memcpy(kept, a, size), memcpy(a, b, size), memcpy(b, kept, size);
}

CASE(swapped_through_a_buffer) {
  struct item a = {1, f}, b = {2, g};
  swap(&a, &b, sizeof a);
  b.run(); // calls f (g)
}

CASE(arguments_packed_in_an_array) {
  struct item item = {1, h};
  void *arguments[] = {"name", &item, (void *)k}, **cursor = arguments + 1;
  ((struct item *)*cursor++)->run(); // calls h
  ((fn)*cursor)();                   // calls k
}

int main(void) {}
