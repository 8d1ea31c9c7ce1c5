/* A user's models stand in for missing code, afresh at each call, and override built-in ones. */
// flags: --models vendor.model.c
// native: no
// allow: overridden-model
#include "case.h"

struct box {
  fn run;
};
void *vendor_new(void), *vendor_same(void *), vendor_each(void (*)(void *), void *);
char *strdup(const char *);
fn defined_here(void) { return k; }

static void visit(void *box) {
  ((struct box *)box)->run(); // calls g
}

int main(void) {
  struct box *a = vendor_new(); // a -> vendor_new
  struct box *b = vendor_new();
  a->run = f, b->run = g;
  ((struct box *)vendor_same(a))->run(); // calls f; known
  vendor_each(visit, vendor_same(b));    // calls back visit
  char text[] = "";
  char *same = strdup(text); // same -> text
  defined_here()();          // calls k
}
