/* One object stands for a header with its payload, and for a record that has no cells in it. */
// flags: --without wrappers,helpers
#include <stdlib.h>

#include "case.h"

typedef long (*operation)(long, long);

struct header {
  operation first;
};

struct payload {
  fn run;
};

struct inner {
  operation last;
};

struct outer {
  operation first;
  char *name;
  operation others[1];
  struct inner inner;
};

static void *allocate(size_t size) { return malloc(size); }
static void allocate_into(void **result, size_t size) { *result = allocate(size); }

int main(void) {
  struct header *header = allocate(sizeof *header + sizeof(struct payload));
  ((struct payload *)(header + 1))->run = g;

  struct outer *outer;
  allocate_into((void **)&outer, sizeof *outer);
  outer->inner.last = (operation)f;
  ((fn *)&outer->inner)[0](); // calls f (g)
}
