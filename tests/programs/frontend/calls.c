/* Arguments and results flow through direct and indirect calls. */
#include "case.h"

static fn first(fn a, fn b) { return a; }
static fn second(fn a, fn b) { return b; }
static void put(fn *slot, fn value) { *slot = value; }

CASE(direct) {
  fn got = first(f, g); // calls directly first
  got();                // calls f
}

CASE(indirect) {
  fn (*pick)(fn, fn) = second;
  fn got = pick(f, h); // calls second
  got();               // calls h
  void (*store)(fn *, fn) = put;
  fn slot;
  store(&slot, k); // calls put
  slot();          // calls k
}

static fn give_g(void) { return g; }
static fn (*give_giver(void))(void) { return give_g; }

CASE(result_is_called) {
  fn (*(*start)(void))(void) = give_giver;
  fn (*giver)(void) = start(); // calls give_giver
  fn last = giver();           // calls give_g
  last();                      // calls g
}

static fn swap_down(int depth, fn a, fn b) { return depth ? swap_down(depth - 1, b, a) : a; }

CASE(recursion) {
  for (int i = 0; i < 2; i++) swap_down(i, f, g)(); // calls f g
}

static void takes_function(void callback(void)) {
  callback(); // calls h
}

CASE(parameter_of_function_type) { takes_function(h); }

#define RUN(target) (target)()

CASE(placed_where_the_macro_is_used) {
  fn a = f, b = g;
  RUN(a); // calls f
  RUN(b); // calls g
}

int main(void) {}
