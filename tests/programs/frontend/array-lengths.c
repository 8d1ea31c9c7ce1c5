/* The length of a variable array runs wherever its type is spelled. */
#include <stdarg.h>

#include "case.h"

static int set(fn *slot, fn value) {
  *slot = value;
  return 1;
}

static void with_array(fn *slot, int array[set(slot, f)]) {}

static void with_rows(slot, rows) fn *slot;
int (*rows)[set(slot, g)];
{
}

CASE(of_a_parameter) {
  fn first = 0, second = 0;
  with_array(&first, 0), with_rows(&second, (void *)0);
  first();  // calls f
  second(); // calls g
}

CASE(in_a_compound_literal) {
  fn run = 0;
  (void)(int(*)[set(&run, h)]){0};
  run(); // calls h
}

static void take_rows(fn *slot, ...) {
  va_list list;
  va_start(list, slot);
  (void)va_arg(list, int(*)[set(slot, k)]);
  va_end(list);
}

CASE(in_va_arg) {
  fn run = 0;
  take_rows(&run, (void *)0);
  run(); // calls k
}

CASE(of_a_static_pointer) {
  fn run = 0;
  static int(*rows)[set(&run, f)];
  run(); // calls f
}

CASE(of_a_result) {
  fn run = 0;
  int(*(*make_rows)(void))[set(&run, g)];
  run(); // calls g
}

CASE(among_many_dimensions) {
  fn run = 0;
  int cube[one][one][one][one][one][one][set(&run, h)][one][one][one][one][one][one];
  run(); // calls h
}

int main(void) {}
