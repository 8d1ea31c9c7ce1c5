/* Addresses that travel as numbers, and distances between them. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct box {
  fn first, second;
};
struct timer {
  void (*expire)(unsigned long);
  unsigned long data;
};

static void expire(unsigned long data) {
  ((struct box *)data)->second(); // calls g
}

CASE(callback_data) {
  static struct box box = {f, g};
  struct timer *timer = malloc(sizeof *timer);
  *timer = (struct timer){expire, (unsigned long)&box};
  timer->expire(timer->data); // calls expire
}

static long same(long number) { return number; }
static const intptr_t table[] = {(intptr_t)f, (intptr_t)h};

CASE(results_and_tables) {
  ((fn)same((long)k))();                        // calls k
  for (int i = 0; i < 2; i++) ((fn)table[i])(); // calls f h
}

CASE(other_widths) {
  __int128 wide = (__int128)(uintptr_t)f << 64;
  ((fn)(uintptr_t)(wide >> 64))(); // calls f
  uint32_t low = (uint32_t)(uintptr_t)g, high = (uint32_t)((uintptr_t)g >> 32);
  ((fn)((uintptr_t)high << 32 | low))(); // calls g
  double number = (double)(uintptr_t)h;
  ((fn)(uintptr_t)number)(); // calls h
}

CASE(distance_to_another_object) {
  static struct box a = {f}, b = {g};
  char *p = (char *)&a, *q = (char *)&b;
  ((struct box *)(p + (q - p)))->first(); // calls g (f)
}

CASE(distance_kept_for_later) {
  static struct box a = {f, h}, b = {g, k};
  static ptrdiff_t distance;
  distance = (char *)&b - (char *)&a;
  (*(fn *)((char *)&a.second + distance))(); // calls k ...
}

CASE(distance_subtracted) {
  static struct box a = {f}, b = {g};
  char *p = (char *)&a, *q = (char *)&b;
  ((struct box *)(p - (p - q)))->first(); // calls g (f)
}

CASE(distance_as_an_index) {
  static fn a = h, b = k;
  (&a)[&b - &a](); // calls k (h)
}

CASE(rebased_after_a_move) {
  struct box *old = malloc(sizeof *old), *fresh = malloc(sizeof *fresh);
  fn *cursor = &old->second;
  memcpy(fresh, old, sizeof *old);
  fresh->second = f;
  cursor = (fn *)((char *)cursor + ((char *)fresh - (char *)old));
  (*cursor)(); // calls f
}

CASE(distance_from_null) {
  size_t number = (char *)g - (char *)0;
  ((fn)((char *)0 + number))(); // calls g
}

CASE(number_added_to_null) {
  static struct box box = {h};
  char *base = 0;
  ((struct box *)(base + (uintptr_t)&box))->first(); // calls h
  ((struct box *)&base[(uintptr_t)&box])->first();   // calls h
}

CASE(exclusive_or_list) {
  struct node {
    uintptr_t link;
    fn run;
  } a = {0, f}, b = {0, g}, c = {0, h};
  b.link = (uintptr_t)&a ^ (uintptr_t)&c;
  ((struct node *)(b.link ^ (uintptr_t)&a))->run(); // calls h ...
}

CASE(branch_free_choice) {
  uintptr_t mask = -(uintptr_t)one;
  ((fn)(((uintptr_t)f & mask) | ((uintptr_t)g & ~mask)))();   // calls f (g)
  ((fn)((uintptr_t)h * one))();                               // calls h
  ((fn)__builtin_bswap64(__builtin_bswap64((uintptr_t)k)))(); // calls k
}

CASE(checked_arithmetic) {
  static struct box box = {f, g};
  uintptr_t sum;
  if (__builtin_add_overflow((uintptr_t)&box, sizeof(fn), &sum)) return;
  (*(fn *)sum)(); // calls g (f)
}

CASE(comparisons_carry_nothing) {
  fn a = f, b = g;
  fn table[2] = {h, h};
  table[a == b](); // calls h
  table[!a]();     // calls h
}

int main(void) {}
