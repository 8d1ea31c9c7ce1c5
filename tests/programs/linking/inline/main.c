/* C11 6.7.4p7: a call may use an inline definition or the external one. */
#include "case.h"
#include "shared.h"

extern inline __attribute__((gnu_inline)) fn differs(void) { return f; }
fn other_kept(void);

int main(void) {
  same(f)(); // calls f (g)
  fn (*pointer)(fn) = same;
  fn got = pointer(g); // calls same
  got();               // calls g (f)
  differs()();         // calls h (f)
  forced()();          // calls k
  *kept() = f;
  (*kept())();    // calls f
  other_kept()(); // calls g
}
