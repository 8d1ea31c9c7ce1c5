/* Checked allocation. */
#include "support/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/pages.h"

void out_of_memory(void) {
  (void)fputs("cpa: error: out of memory\n", stderr);
  _exit(2);
}

void *alloc_zeroed(size_t count, size_t size) {
  void *block = calloc(count ? count : 1, size);
  if (!block) out_of_memory();
  pages_advise_block(block, count * size);
  return block;
}

void *alloc_resize(void *block, size_t count, size_t size) {
  void *resized = reallocarray(block, count ? count : 1, size);
  if (!resized) out_of_memory();
  pages_advise_block(resized, count * size);
  return resized;
}

void *alloc_ones(size_t count, size_t size) {
  return memset(alloc_resize(NULL, count, size), 0xff, count * size);
}

void *alloc_copy(const void *items, size_t count, size_t size) {
  void *block = alloc_resize(NULL, count, size);
  return count ? memcpy(block, items, count * size) : block;
}

char *alloc_string(const char *text) { return alloc_copy(text, strlen(text) + 1, 1); }
