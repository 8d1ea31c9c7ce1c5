/* Pointers moved to a copy of their object by a distance that was measured elsewhere. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct slot {
  long tag;
  fn run;
};
struct stack {
  struct slot *base, *top;
};

static void shift(struct stack *stack, ptrdiff_t distance) { stack->top += distance; }

CASE(distance_passed_on) {
  struct stack stack = {aligned_alloc(16, 32)};
  stack.top = stack.base + 1;
  struct slot *moved = aligned_alloc(16, 64);
  shift(&stack, moved - stack.base);
  moved[1].run = f;
  stack.top->run(); // calls f
}

CASE(after_realloc) {
  struct stack stack = {malloc(32)};
  stack.top = stack.base + 1;
  struct slot *moved = realloc(stack.base, 1 << 20);
  shift(&stack, moved - stack.base);
  moved[1].run = g;
  stack.top->run(); // calls g
}

CASE(index_from_the_old_base) {
  struct slot *old = malloc(32), *top = old + 1, *moved = malloc(64);
  old[1].run = f, moved[1].run = h;
  struct slot *new_top = top - old + moved;
  new_top->run(); // calls h (f)
}

CASE(in_integers) {
  struct slot *old = malloc(32), *top = old + 1, *moved = malloc(64);
  moved[1].run = k;
  uintptr_t from = (uintptr_t)old, to = (uintptr_t)moved;
  ((struct slot *)((uintptr_t)top - from + to))->run(); // calls k
  ((struct slot *)((char *)top + (to - from)))->run();  // calls k
}

struct relative {
  int64_t distance;
};
static void point(struct relative *link, void *target) {
  link->distance = (char *)target - (char *)link;
}
static void *follow(struct relative *link) { return (char *)link + link->distance; }

CASE(relative_link) {
  static struct slot target = {0, f};
  struct relative link;
  point(&link, &target);
  ((struct slot *)follow(&link))->run(); // calls f ...
}

CASE(relative_link_of_32_bits) {
  static struct slot target = {0, g};
  static int32_t link;
  link = (int32_t)((char *)&target - (char *)&link);
  ((struct slot *)((char *)&link + link))->run(); // calls g ...
}

int main(void) {}
