/* memcpy and its kin, on whole records and on parts of them. */
#define _GNU_SOURCE
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct ops {
  fn a, b, c;
};

CASE(whole) {
  struct ops from = {f, g, h}, to;
  memcpy(&to, &from, sizeof to);
  to.a(); // calls f
  to.c(); // calls h
}

CASE(prefix) {
  struct ops from = {f, g, h}, to = {0, 0, k};
  memcpy(&to, &from, offsetof(struct ops, c));
  to.b(); // calls g
  to.c(); // calls k
}

CASE(shifted) {
  struct ops from = {f, g, h}, to = {k};
  memcpy(&to.b, &from.a, 2 * sizeof(fn));
  to.a(); // calls k
  to.b(); // calls f
  to.c(); // calls g
}

CASE(unknown_size) {
  struct ops from = {f, g, h}, to;
  memcpy(&to, &from, one * sizeof to);
  to.b(); // calls g
}

CASE(overlapping) {
  struct ops ops = {f, g, h};
  memmove(&ops.b, &ops.a, two * sizeof(fn));
  ops.c(); // calls g ...
}

CASE(in_two_halves) {
  fn from = f, to;
  memcpy(&to, &from, 4);
  memcpy((char *)&to + 4, (char *)&from + 4, 4);
  to(); // calls f
}

CASE(array_to_record_and_back) {
  fn all[3] = {f, g, h}, back[3];
  struct ops ops, other = {f, g, k};
  memcpy(&ops, all, sizeof ops);
  ops.c(); // calls h (f g)
  memcpy(back, &other, sizeof back);
  back[two](); // calls k (f g)
}

CASE(heap_array_to_record) {
  fn *all = malloc(3 * sizeof *all);
  for (int i = 0; i < 3; i++) all[i] = g;
  struct ops ops;
  memcpy(&ops, all, one * sizeof ops);
  ops.c(); // calls g
}

CASE(packed_into_a_message) {
  char *message = malloc(64), *cursor = message + one;
  fn in = h, out;
  cursor = mempcpy(cursor, "tag", 3);
  memcpy(cursor, &in, sizeof in);
  memcpy(&out, message + 4, sizeof out);
  out(); // calls h
}

CASE(into_a_number) {
  fn in = k, out;
  uint64_t bits;
  memcpy(&bits, &in, sizeof in);
  uint64_t copy = bits;
  memcpy(&out, &copy, sizeof out);
  out(); // calls k
}

CASE(into_another_record_type) {
  struct ops from = {f, g, h};
  struct {
    void *x;
    long y;
    void (*z)(int);
  } to;
  memcpy(&to, &from, sizeof to);
  ((fn)to.x)(); // calls f
  ((fn)to.y)(); // calls g
  to.z(0);      // calls h
}

struct vector {
  char *items;
  size_t count, size;
};

static void push(struct vector *vector, const void *item) {
  vector->items = realloc(vector->items, (vector->count + 1) * vector->size);
  memcpy(vector->items + vector->count++ * vector->size, item, vector->size);
}

CASE(generic_vector) {
  struct vector vector = {.size = sizeof(struct ops)};
  push(&vector, &(struct ops){f, g, h});
  push(&vector, &(struct ops){f, k, h});
  ((struct ops *)vector.items)[1].b(); // calls k ...
}

CASE(reallocated) {
  struct ops *ops = malloc(sizeof *ops);
  *ops = (struct ops){f, g, h};
  struct ops *grown = reallocarray(ops, 64, sizeof *ops);
  grown->a(); // calls f
  grown->c(); // calls h
}

CASE(other_spellings) {
  struct ops from = {f, g, h}, a, b, c;
  bcopy(&from, &a, sizeof a);
  __builtin___memcpy_chk(&b, &a, sizeof b, __builtin_object_size(&b, 0));
  ((struct ops *)__builtin_memmove(&c, &b, sizeof c))->b(); // calls g
}

CASE(from_one_member_to_another) {
  struct {
    fn first, second, third;
  } queue = {f, g, h};
  memmove((char *)&queue + zero * sizeof(fn), (char *)&queue + one * sizeof(fn), 2 * sizeof(fn));
  queue.first(); // calls g (f h)
}

static void copy_members(void *to, const void *from, int size) {
  size *= sizeof(fn);
  memcpy(to, from, size);
}

static void copy_through(void *to, const void *from, unsigned last) {
  while (++last % sizeof(struct ops)) continue;
  memcpy(to, from, last);
}

CASE(size_multiplied_in_a_helper) {
  struct ops from = {f, g, h}, to;
  copy_members(&to, &from, 3);
  to.c(); // calls h
}

CASE(size_incremented_in_a_helper) {
  struct ops from = {f, g, h}, to;
  copy_through(&to, &from, 1);
  to.c(); // calls h
}

int main(void) {}
