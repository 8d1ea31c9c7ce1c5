/* --allocator makes each call of a function a new object. */
// flags: --allocator next_slot
#include "case.h"

static fn slots[8];
static int taken;
static fn *next_slot(void) { return &slots[taken++]; }

int main(void) {
  fn *a = next_slot(), *b = next_slot();
  *a = f, *b = g;
  (*a)(); // calls f
  (*b)(); // calls g
}
