#include <stdlib.h>

#include "case.h"

struct opaque {
  fn a, b;
};
struct state {
  long unused;
  void *data;
};

struct opaque *make(void) {
  struct opaque *made = malloc(sizeof *made);
  *made = (struct opaque){f, g};
  return made;
}

void use(struct opaque *given) {
  given->a(); // calls f
}

void visit(struct state *state) {
  ((fn)state->data)(); // calls k
}
