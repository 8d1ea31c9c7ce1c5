/* The distance between two objects, kept anywhere that a number can be, and added to one of them.
 */
#include <stdarg.h>
#include <string.h>

#include "case.h"

struct ops {
  fn run;
};

static char base[8];

static void give(long *out, long distance) { *out = distance; }

CASE(through_an_out_parameter) {
  struct ops ops = {f};
  long distance;
  give(&distance, (char *)&ops - base);
  ((struct ops *)(base + distance))->run(); // calls f
}

static long same(long number) { return number; }

CASE(through_an_indirect_call) {
  struct ops ops = {g};
  long (*relay)(long) = same;
  long distance = relay((char *)&ops - base);
  ((struct ops *)(base + distance))->run(); // calls g
}

static long first_of(int count, ...) {
  va_list list;
  va_start(list, count);
  long first = va_arg(list, long);
  va_end(list);
  return first;
}

CASE(through_an_ellipsis) {
  struct ops ops = {h};
  ((struct ops *)(base + first_of(1, (char *)&ops - base)))->run(); // calls h
}

CASE(kept_as_a_pointer) {
  struct ops ops = {k};
  struct {
    struct other *link;
  } cell = {(struct other *)((char *)&ops - base)};
  long distance;
  memcpy(&distance, &cell, sizeof distance);
  ((struct ops *)(base + distance))->run(); // calls k
}

CASE(other_numbers_lead_nowhere) {
  struct ops ops = {f};
  union {
    struct ops *address;
    long index;
  } either = {&ops};
  either.index = 1;
  char *inside = base + either.index; // inside -> base
}

CASE(as_the_subscript_of_an_array) {
  static struct ops table[2] = {{f}}, other = {h};
  ptrdiff_t index = &other - table;
  table[index].run(); // calls h (f)
}

int main(void) {}
