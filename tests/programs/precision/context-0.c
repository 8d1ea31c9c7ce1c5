/* --context 0 joins all calls of a function. */
// flags: --context 0
#include "case.h"

static fn same(fn run) { return run; }

int main(void) {
  fn a = same(f); // a -> f g
  fn b = same(g); // b -> f g
}
