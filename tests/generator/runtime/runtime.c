/* Allocator wrappers, pools, copying loops and containers, as real programs write them. */
#include "runtime.h"

enum { BLOCK_LIMIT = 1 << 13, ARENA_SIZE = 1 << 22 };

volatile int zero;

static void *checked(void *block) {
  if (!block) abort();
  return block;
}

void *xmalloc(size_t size) { return checked(malloc(size)); }
void *xzalloc(size_t size) { return memset(xmalloc(size), 0, size); }
void *xrealloc(void *old, size_t size) { return old ? checked(realloc(old, size)) : xmalloc(size); }
void *xmemdup(const void *from, size_t size) { return memcpy(xmalloc(size), from, size); }
int allocate_into(void **result, size_t size) { return !(*result = xmalloc(size)); }

void *sized_allocate(size_t size) {
  size_t *header = xmalloc(size + sizeof *header);
  *header = size;
  return header + 1;
}

void *sized_resize(void *old, size_t size) {
  size_t *header = xrealloc((size_t *)old - 1, size + sizeof *header);
  *header++ = size;
  return header;
}

static void *default_resize(void *context, void *old, size_t size) {
  *(size_t *)context += size;
  return realloc(old, size);
}

static size_t total_size;
static struct {
  void *(*resize)(void *, void *, size_t), *context;
} hooks = {default_resize, &total_size};

void *hooked_resize(void *old, size_t size) {
  return checked(hooks.resize(hooks.context, old, size));
}
void *hooked_allocate(size_t size) { return hooked_resize(NULL, size); }

void *aligned_allocate(size_t size) {
  char *raw = xmalloc(size + 64);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the analysis must follow this very idiom.
  void **aligned = (void **)(((word)raw + 64) & ~(word)63);
  aligned[-1] = raw;
  return aligned;
}

static struct tracked {
  struct tracked *next;
  size_t size;
} *all_tracked;

void *tracked_allocate(size_t size) {
  struct tracked *header = xmalloc(sizeof *header + size);
  header->next = all_tracked;
  header->size = size;
  all_tracked = header;
  return header + 1;
}

void *last_tracked(void) { return all_tracked + 1; }

void *arena_allocate(size_t size) {
  static word arena[ARENA_SIZE / sizeof(word)];
  static size_t used;
  if ((used += size) > ARENA_SIZE) abort();
  return (char *)arena + used - size;
}

void *chunk_allocate(size_t size) {
  static struct chunk {
    struct chunk *next;
    char *free, bytes[BLOCK_LIMIT];
  } *current;
  if (!current || size > (size_t)(current->bytes + BLOCK_LIMIT - current->free)) {
    struct chunk *chunk = xmalloc(sizeof *chunk);
    chunk->next = current;
    chunk->free = chunk->bytes;
    current = chunk;
  }
  current->free += size;
  return current->free - size;
}

static void *free_blocks;

void *recycled_allocate(size_t size) {
  void *block = free_blocks;
  if (size > BLOCK_LIMIT) abort();
  if (!block) return xmalloc(BLOCK_LIMIT);
  free_blocks = *(void **)block;
  return block;
}

void recycle(void *block) {
  *(void **)block = free_blocks;
  free_blocks = block;
}

void copy_bytes(void *to, const void *from, size_t size) {
  unsigned char *out = to;
  for (const unsigned char *in = from; size; size--) *out++ = *in++;
}

void copy_words(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size / sizeof(word); i++) ((word *)to)[i] = ((const word *)from)[i];
}

void copy_through_pipe(void *to, const void *from, size_t size) {
  int ends[2];
  if (pipe(ends) || write(ends[1], from, size) < 0 || read(ends[0], to, size) < 0) abort();
  close(ends[0]);
  close(ends[1]);
}

void *(*hooked_copy)(void *, const void *, size_t) = memmove;

int always_equal(const void *a, const void *b) { return !a || !b; }

static struct link ring = {&ring, &ring};

void link_add(struct link *link) {
  *link = (struct link){ring.next, &ring};
  ring.next = ring.next->previous = link;
}

struct link *link_take(void) {
  struct link *link = ring.next;
  ring.next = link->next;
  ring.next->previous = &ring;
  return link;
}

static struct cell {
  struct cell *next;
  void *value;
} *list;

void list_push(void *value) {
  struct cell *cell = xmalloc(sizeof *cell);
  *cell = (struct cell){list, value};
  list = cell;
}

void *list_pop(void) {
  void *value = list->value;
  list = list->next;
  return value;
}

static struct {
  void **items;
  size_t count;
} vector;

void vector_push(void *value) {
  vector.items = xrealloc(vector.items, (vector.count + 1) * sizeof *vector.items);
  vector.items[vector.count++] = value;
}

void *vector_pop(void) { return vector.items[--vector.count]; }

static void *tree;

static int compare_as_equal(const void *a, const void *b) { return (a < b) & zero; }

void tree_put(void *value) { checked(tsearch(value, &tree, compare_as_equal)); }

void *tree_take(void) {
  void *value = *(void **)tsearch(NULL, &tree, compare_as_equal);
  tdelete(value, &tree, compare_as_equal);
  return value;
}

void *member_at(void *record, size_t offset) { return (char *)record + offset; }

void call_back(void (*callback)(void *, void *), void *context, void *out) {
  callback(context, out);
}
