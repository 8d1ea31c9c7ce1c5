/* Each clause of a `for` runs when it should, whichever are missing and however they are spelled.
 */
#include "case.h"

#define NOTHING
#define REPEAT(start, test, step) for (start; test; step)
#define HEADER(clauses) for (clauses)

CASE(start_and_test) {
  fn p;
  int i;
  for (p = f, i = 0; i < one;) p = g, i++;
  p(); // calls g (f)
}

CASE(start_and_step) {
  fn p;
  int i;
  for (p = f, i = 0;; p = g, i++) {
    p(); // calls f g
    p = h;
    if (i) break;
  }
  p(); // calls h
}

CASE(test_and_step) {
  fn p = f;
  int i = 0;
  for (; i < two; p = g, i++) {
    p(); // calls f g
    p = h;
  }
  p(); // calls g (f)
}

CASE(start_alone) {
  fn p = k;
  int i = 0;
  for (p = f;;) {
    p(); // calls f g
    p = g;
    if (i++) break;
  }
  p(); // calls g
}

CASE(test_alone) {
  fn p = k;
  int i = 0;
  for (; p = f, i++ < two;) {
    p(); // calls f
    p = g;
  }
  p(); // calls f
}

CASE(step_alone) {
  fn p = f;
  int i = 0;
  for (;; p = g) {
    p(); // calls f g
    p = h;
    if (!i++) continue;
    break;
  }
  p(); // calls h
}

CASE(none) {
  fn p = f;
  for (;;) {
    p = g;
    if (one) break;
  }
  p(); // calls g
}

CASE(declaration_and_step) {
  fn p = f;
  for (int i = 0;; p = g, i++) {
    p(); // calls f g
    p = h;
    if (i) break;
  }
}

CASE(from_macros) {
  fn p;
  int i = 0;
  REPEAT(p = f, i < one, ) p = g, i++;
  p(); // calls g (f)
  for (p = h; i < two; NOTHING) p = k, i++;
  p(); // calls k (h)
  HEADER(; i < 3; p = f) p = g, i++;
  p(); // calls f (h k)
}

int main(void) { return 0; }
