/* Tentative definitions in several files are one variable, as large as the largest. */
// flags: -- -fcommon
#include "case.h"

fn common, initialised;
struct {
  fn first;
} grown;
void fill(void), run_second(void);

int main(void) {
  fill();
  common();      // calls f
  initialised(); // calls g
  grown.first(); // calls h
  run_second();
}
