/* Operators that choose a value, and operands that are never evaluated. */
#include "case.h"

CASE(conditional) {
  fn test = h, none = 0;
  for (int i = 0; i < 2; i++) (test && i ? f : g)(); // calls f g
  (none ?: k)();                                     // calls k
  (test ?: k)();                                     // calls h (k)
}

CASE(comma) {
  fn side;
  (side = f, g)(); // calls g
  side();          // calls f
}

CASE(statement_expression) {
  fn chosen = ({
    fn first = f, second = g;
    first(); // calls f
    second;
  });
  chosen(); // calls g
  fn labelled = ({
    __label__ done;
    goto done;
  done:
    h;
  });
  labelled(); // calls h
  struct pair {
    fn x, y;
  } pair = ({ (struct pair){f, k}; });
  pair.y(); // calls k
}

CASE(unevaluated) {
  fn chosen = f;
  __typeof__(chosen = g) size = (fn)sizeof(chosen = h);
  (void)_Alignof(__typeof__(chosen = k));
  chosen(); // calls f
}

CASE(variable_sizes_are_evaluated) {
  fn a, b, c, d;
  int array[(a = f, one)];
  typedef int Row[(b = g, one)];
  (void)sizeof(int[(c = h, one)]);
  (void)(int(*)[(d = k, one)]) array;
  a(); // calls f
  b(); // calls g
  c(); // calls h
  d(); // calls k
}

CASE(effects_inside_other_operators) {
  fn a, b, c, d;
  int numbers[2] = {!(a = f)};
  if ((b = g) != 0 && numbers[(c = h, 0)] == 0) (void)-(long)(d = k);
  a(); // calls f
  b(); // calls g
  c(); // calls h
  d(); // calls k
}

CASE(increments) {
  fn table[3], *p = table;
  *p++ = f;
  *(p += 1) = g;
  (*--p) = h;
  for (int i = 0; i < 3; i++) table[i](); // calls f g h
}

CASE(extension_and_parentheses) {
  fn a;
  (a) = __extension__ f;
  __extension__(a)(); // calls f
}

int main(void) {}
