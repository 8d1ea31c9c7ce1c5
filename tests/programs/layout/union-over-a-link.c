/* A union fits a block of another type by its void *, and is then used by its function pointer. */
// flags: --without wrappers,helpers
#include <stdlib.h>

#include "case.h"

struct chunk {
  struct chunk *next;
  char *free;
  char bytes[];
};

union value {
  char text[24];
  void *data;
  fn run;
};

static const size_t offsets[] = {0, offsetof(union value, run)};

static void *allocate(size_t size) { return malloc(size); }
static void *member_at(void *record, size_t offset) { return (char *)record + offset; }

static union value *new_value(void) {
  struct chunk *chunk = allocate(sizeof *chunk);
  *(struct chunk **)member_at(chunk, offsets[0]) = chunk;
  chunk->free = chunk->bytes;
  static void *kept, **volatile cell = &kept;
  *cell = allocate(sizeof(union value));
  return *cell;
}

CASE(written_by_name) {
  union value *value = new_value();
  value->run = f;
  (*(fn *)member_at(value, offsets[1]))(); // calls f
}

CASE(written_as_data) {
  union value *value = new_value();
  value->data = (void *)g;
  (*(fn *)member_at(value, offsets[1]))(); // calls g
}

CASE(read_by_name) {
  union value *value = new_value();
  *(fn *)member_at(value, offsets[1]) = h;
  value->run(); // calls h
}

int main(void) {}
