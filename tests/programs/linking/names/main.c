/* External names are shared between files, and static ones are not. */
#include "case.h"

extern fn shared, table[];
static fn own = f;
static fn pick(void) { return g; }
fn other_own(void), other_pick(void);
void set_shared(void);

int main(void) {
  set_shared();
  shared();       // calls k
  table[one]();   // calls h (k)
  own();          // calls f
  pick()();       // calls g
  other_own()();  // calls h
  other_pick()(); // calls k
}
