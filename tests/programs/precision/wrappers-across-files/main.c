/* Wrappers are found across files, behind a table of methods. */
#include "case.h"

void *engine_allocate(size_t), *engine_zeroed(size_t), engine_start(void);

int main(void) {
  engine_start();
  fn *a = engine_zeroed(sizeof *a), *b = engine_zeroed(sizeof *b), *c = engine_allocate(sizeof *c);
  *a = f, *b = g, *c = h;
  (*a)(); // calls f
  (*b)(); // calls g
  (*c)(); // calls h
}
