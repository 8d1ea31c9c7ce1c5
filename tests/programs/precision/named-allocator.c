/* --allocator makes each call of a function a new object. */
// flags: --allocator next_slot
#include "case.h"

struct slot {
  fn run;
};
static _Alignas(struct slot) char memory[64];
static int taken;
static struct slot *next_slot(void) { return (struct slot *)memory + taken++; }

int main(void) {
  struct slot *a = next_slot(), *b = next_slot();
  a->run = f, b->run = g;
  a->run(); // calls f
  b->run(); // calls g
}
