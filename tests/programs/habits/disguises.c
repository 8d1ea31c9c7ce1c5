/* Ways of real programs to hand a function on. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct ops {
  long flags;
  fn open, close;
};

CASE(serialised_by_shifts) {
  unsigned char bytes[8];
  uintptr_t word = (uintptr_t)f;
  for (int i = 0; i < 8; i++) bytes[i] = (unsigned char)(word >> 8 * i);
  fn out;
  memcpy(&out, bytes, sizeof out);
  out(); // calls f
}

enum { CLOSE = offsetof(struct ops, close) };
static struct {
  void *table;
} registry;

static fn method_at(int offset) { return *(fn *)((char *)registry.table + offset); }

CASE(offset_in_an_enum) {
  static struct ops ops = {0, f, g};
  registry.table = &ops;
  method_at(CLOSE)(); // calls g ...
}

CASE(xor_linked) {
  struct ops a = {0, f}, b = {0, g};
  uintptr_t link = (uintptr_t)&a ^ (uintptr_t)&b;
  ((struct ops *)(link ^ (uintptr_t)&a))->open(); // calls g (f)
}

CASE(boxed_in_a_double) {
  union {
    double number;
    uint64_t bits;
  } in = {.bits = 0x7ffc000000000000U | (uintptr_t)h}, out;
  out.number = in.number;
  ((fn)(out.bits & 0xffffffffffffU))(); // calls h
}

CASE(in_a_bit_field) {
  struct {
    uintptr_t tag : 8, address : 56;
  } packed = {1, (uintptr_t)k};
  ((fn)(uintptr_t)packed.address)(); // calls k
}

CASE(halves_in_members) {
  struct {
    uint32_t low, high;
  } split = {(uint32_t)(uintptr_t)f, (uint32_t)((uintptr_t)f >> 32)};
  ((fn)((uintptr_t)split.high << 32 | split.low))(); // calls f
}

static void put_word(unsigned char *bytes, uint64_t word) {
  for (int i = 0; i < 8; i++) bytes[i] = word >> 8 * i & 0xff;
}

CASE(serialised_by_a_helper) {
  fn out;
  unsigned char bytes[8];
  put_word(bytes, (uintptr_t)g);
  memcpy(&out, bytes, sizeof out);
  out(); // calls g
}

CASE(computed_goto) {
  static void *labels[] = {&&first, &&second};
  fn run = f;
  goto *labels[one];
first:
  run = g;
second:
  run(); // calls f (g)
}

static void swap_bytes(void *a, void *b, size_t size) {
  for (unsigned char *x = a, *y = b; size--; x++, y++) *x ^= *y, *y ^= *x, *x ^= *y;
}

CASE(swapped_by_xor) {
  fn a = f, b = g;
  swap_bytes(&a, &b, sizeof a);
  a(); // calls g (f)
}

static void fill(int rows, fn grid[rows][rows]) { grid[1][1] = h; }

CASE(variable_length_rows) {
  fn grid[two][two];
  fill(two, grid);
  grid[1][1](); // calls h
}

CASE(moved_by_realloc_and_memmove) {
  struct ops *all = calloc(2, sizeof *all);
  all[0].close = k;
  all = realloc(all, 4 * sizeof *all);
  memmove(all + 1, all, one * sizeof *all);
  all[1].close(); // calls k
}

int main(void) {}
