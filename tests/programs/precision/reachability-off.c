/* All functions can be analysed all the same. */
// flags: --without reachability
// native: no
#include "case.h"

static fn hook = f;

void never_called(void) { hook = g; }

int main(void) {
  hook(); // calls f g
}
