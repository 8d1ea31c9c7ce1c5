#include <stdlib.h>

static void *system_allocate(size_t size) {
  long long *block = malloc(size + 8);
  if (block) *block++ = (long long)size;
  return block;
}

static void system_release(void *block) { free((long long *)block - 1); }

const struct methods {
  void *(*allocate)(size_t);
  void (*release)(void *);
} system_methods = {system_allocate, system_release};
