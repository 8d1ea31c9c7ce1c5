/* Each call of an allocator wrapper is an object of its own. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

static void *checked(void *block) {
  if (!block) abort();
  return block;
}
static void *xmalloc(size_t size) { return checked(malloc(size)); }
static void *xzalloc(size_t size) { return memset(xmalloc(size), 0, size); }
static void *xrealloc(void *old, size_t size) {
  return old ? checked(realloc(old, size)) : xmalloc(size);
}
static void *xmemdup(const void *from, size_t size) { return memcpy(xmalloc(size), from, size); }
static int allocate(void **out, size_t size) { return !(*out = xmalloc(size)); }

CASE(nested) {
  fn *a = xzalloc(sizeof *a), *b = xzalloc(sizeof *b);
  *a = f, *b = g;
  (*a)(); // calls f
  (*b)(); // calls g
}

CASE(record_through_an_out_parameter) {
  struct task {
    long id;
    fn run;
  } *a, *b;
  allocate((void **)&a, sizeof *a), allocate((void **)&b, sizeof *b);
  a->run = f, b->run = g;
  a->run(); // calls f
  b->run(); // calls g
}

CASE(out_parameter) {
  fn *a, *b;
  allocate((void **)&a, sizeof *a), allocate((void **)&b, sizeof *b);
  *a = f, *b = g;
  (*a)(); // calls f
  (*b)(); // calls g
}

CASE(reallocator) {
  fn *a = xrealloc(0, sizeof *a), *b = xrealloc(0, sizeof *b);
  *a = f, *b = g;
  fn *c = xrealloc(a, 4096), *d = xrealloc(b, 4096);
  (*c)(); // calls f
  (*d)(); // calls g
}

CASE(duplicator) {
  fn *a = xmemdup(&(fn){f}, sizeof *a), *b = xmemdup(&(fn){g}, sizeof *b);
  (*a)(); // calls f
  (*b)(); // calls g
}

static void *sized_allocate(size_t size) {
  size_t *header = malloc(size + sizeof *header);
  *header = size;
  return header + 1;
}

static void *sized_resize(void *old, size_t size) {
  size_t *header = realloc((size_t *)old - 1, size + sizeof *header);
  *header = size;
  return header + 1;
}

CASE(size_header) {
  struct ops {
    fn open, close;
  } *a = sized_allocate(sizeof *a), *b = sized_allocate(sizeof *b);
  a->open = f, a->close = h, b->open = g;
  struct ops *grown = sized_resize(a, 4096);
  grown->open();  // calls f
  grown->close(); // calls h
  b->open();      // calls g
}

struct state {
  void *(*resize)(void *context, void *old, size_t size);
  void *context;
  size_t total;
};

static void *default_resize(void *context, void *old, size_t size) {
  if (size) return realloc(old, size);
  free(old);
  return 0;
}

static void *state_allocate(struct state *state, size_t size) {
  void *block = state->resize(state->context, 0, size); // calls default_resize
  if (!block) block = state->resize(state->context, 0, size);
  state->total += size;
  return block;
}

CASE(through_a_function_pointer) {
  struct state state = {default_resize};
  fn *a = state_allocate(&state, sizeof *a), *b = state_allocate(&state, sizeof *b);
  *a = f, *b = g;
  (*a)(); // calls f
  (*b)(); // calls g
}

int main(void) {}
