/* What is not understood gets the worst case. */
// flags: -- -fblocks
// native: no
// allow: unsupported-construct
#include "case.h"

int main(void) {
  __block fn run = f;
  void (^change)(fn) = ^(fn next) {
    run = next;
  };
  change(g);
  run(); // calls g ...
}
