/* --context 1 tells calls apart by the last call site only. */
// flags: --context 1
#include "case.h"

static fn inner(fn run) { return run; }
static fn outer(fn run) { return inner(run); }

int main(void) {
  fn a = outer(f); // a -> f g
  fn b = outer(g); // b -> f g
  fn c = inner(h); // c -> h
}
