/* _Generic, and builtins that hand a value on. */
#include "case.h"

struct box {
  fn first, second;
};

CASE(generic_selection) {
  fn chosen = _Generic(1.0, int: f, double: g, default: h);
  chosen(); // calls g
  fn fallback = _Generic("", int: f, default: k, long: h);
  fallback(); // calls k
}

CASE(generic_as_an_lvalue) {
  fn a = f, b = g;
  _Generic(0, long: a, int: b) = h;
  a(); // calls f
  b(); // calls h (g)
}

CASE(chosen_at_compile_time) {
  fn a = __builtin_choose_expr(1, f, g), b = __builtin_choose_expr(0, f, g), c, d = f;
  __builtin_choose_expr(0, d, c) = k;
  a(); // calls f
  b(); // calls g
  c(); // calls k
}

CASE(hints) {
  static _Alignas(16) struct box box = {f, g};
  ((struct box *)__builtin_assume_aligned(&box, 16))->second(); // calls g
  ((fn)__builtin_expect((long)h, 0))();                         // calls h
  ((fn)__builtin_expect_with_probability((long)k, 0, 0.5))();   // calls k
  __builtin_prefetch(&box);
  if (__builtin_constant_p(one)) __builtin_unreachable();
  if (zero) __builtin_trap();
  (void)__builtin_return_address(0), (void)__builtin_frame_address(0);
  (void)__builtin_popcount(one), (void)__builtin_isnan(1.0), (void)__builtin_strlen("");
}

CASE(computed_goto) {
  static void *const labels[] = {&&first, &&second};
  fn run = f;
  goto *labels[one];
first:
  run(); // calls g (f h)
  return;
second:
  run = g;
  goto *labels[zero];
}

CASE(complex_parts) {
  _Complex long pair = 0;
  __real__ pair = (long)f;
  __imag__ pair = (long)g;
  _Complex long copy = pair;
  ((fn) __imag__ copy)(); // calls g (f)
}

CASE(automatic_type) {
  __auto_type run = &h;
  run(); // calls h
}

int main(void) {}
