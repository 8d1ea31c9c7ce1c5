/* --context 2 tells calls apart by two call sites, and heap objects by one. */
// flags: --context 2
#include <stdlib.h>

#include "case.h"

static fn inner(fn run) { return run; }
static fn outer(fn run) { return inner(run); }

static fn *boxed(fn run) {
  fn *box = malloc(sizeof *box);
  *box = run;
  return box;
}

static fn countdown(int depth, fn a, fn b) { return depth ? countdown(depth - 1, b, a) : a; }

int main(void) {
  outer(f)();           // calls f
  outer(g)();           // calls g
  (*boxed(h))();        // calls h
  (*boxed(k))();        // calls k
  countdown(5, f, g)(); // calls g (f)
}
