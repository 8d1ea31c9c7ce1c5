/* Where blocks of several layouts are one object, no offset in it is certain. */
// flags: --without wrappers,helpers
#include <stdlib.h>

#include "case.h"

struct small {
  fn run, stop;
};

struct large {
  long size;
  struct small inner;
};

static void *allocate(size_t size) { return malloc(size); }

int main(void) {
  struct large *large = allocate(sizeof *large);
  struct small *small = allocate(sizeof *small); // small -> malloc+?
  fn *stop = &small->stop;                       // stop -> malloc+?
  large->inner.stop = f;
  *stop = g;
  small->stop(); // calls g (f)
}
