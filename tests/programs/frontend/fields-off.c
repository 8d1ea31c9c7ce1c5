/* The textbook analysis gives a record one set. */
// flags: --fields off
#include "case.h"

struct ops {
  fn open, close;
} ops = {f, g};

int main(void) {
  fn apart = h;
  for (int i = 0; i < 2; i++) (i ? ops.open : ops.close)(); // calls f g
  fn *slot = &ops.close;                                    // slot -> ops
  fn open = ops.open;                                       // open -> f g
  apart();                                                  // calls h
}
