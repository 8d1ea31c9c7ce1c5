/* An indirect call without a target says why. */
// native: no
#include "case.h"

fn vendor_callback(void);
static fn unset;

void nobody_calls_this(fn run) {
  run(); // calls; reason never-reached
}

int main(void) {
  unset();                        // calls; known; reason never-assigned
  fn outside = vendor_callback(); // reports unmodelled-function
  outside();                      // calls; unknown; reason unknown-code
}
