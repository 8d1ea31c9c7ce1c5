/* Definitions without prototypes, and calls with too few or too many arguments. */
// flags: -- -std=gnu89
#include "case.h"

static fn second();

CASE(declared_without_parameters) {
  second(f, g)(); // calls g
}

static fn second(a, b)
fn b;
fn a;
{
  return b;
}

static void uses_first(fn a, fn b, fn c) {
  a(); // calls f h
}

CASE(argument_counts) {
  void (*loose)() = uses_first;
  loose(f);             // calls uses_first
  loose(h, g, g, g, g); // calls uses_first
}

static void variadic(int count, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, count);
  __builtin_va_arg(list, fn)(); // calls k
  __builtin_va_end(list);
}

static void fixed(int count, fn run) {
  run(); // calls g
}

CASE(ellipsis_on_one_side) {
  ((void (*)(int, fn))variadic)(1, k);
  ((void (*)(int, ...))fixed)(1, g);
}

CASE(implicit_declaration) {
  declared_later(h); // calls directly declared_later
}

declared_later(run) fn run;
{
  run(); // calls h
}

int main(void) { return 0; }
