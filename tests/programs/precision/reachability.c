/* Code that never runs adds no facts to code that does. */
#include "case.h"

static fn hook = f;

void never_called(void) { hook = g; }
static void address_taken_by_dead_code(void) { hook = h; }
fn also_never_called(void) { return address_taken_by_dead_code; }
static void reached_through_a_pointer(void) { hook = k; }
static fn entry = reached_through_a_pointer;

int main(void) {
  for (int i = 0; i < 2; i++) {
    hook(); // calls f k
    entry();
  }
}
