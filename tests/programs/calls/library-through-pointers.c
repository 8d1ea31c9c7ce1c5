/* Library functions keep their effects when they are called through pointers. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct ops {
  fn open, close;
};

static struct {
  void *(*allocate)(size_t);
  void *(*resize)(void *, size_t);
  void (*release)(void *);
} hooks = {malloc, realloc, free};

CASE(allocator_hooks) {
  struct ops *ops = hooks.allocate(sizeof *ops);
  ops->close = f;
  ops = hooks.resize(ops, 2 * sizeof *ops);
  ops->close();       // calls f
  hooks.release(ops); // calls; unknown
}

CASE(copy) {
  void *(*copy)(void *, const void *, size_t) = one ? memcpy : memmove;
  struct ops from = {f, g}, to;
  copy(&to, &from, sizeof to);
  to.close(); // calls g (f)
}

static int compare(const void *a, const void *b) {
  ((const struct ops *)a)->open(); // calls h
  return 0;
}

CASE(callback) {
  void (*sort)(void *, size_t, size_t, int (*)(const void *, const void *)) = qsort;
  struct ops all[2] = {{h}, {h}};
  sort(all, 2, sizeof *all, compare); // calls back compare
}

CASE(search) {
  char text[] = "ab";
  char *(*find)(const char *, int) = strchr;
  char *found = find(text, 'b'); // found -> text
}

int main(void) {}
