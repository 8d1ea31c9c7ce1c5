/* Records copied, passed and returned whole keep their fields apart. */
#include "case.h"

struct ops {
  fn open;
  long pad;
  fn close;
};
struct box {
  int n;
  struct ops ops;
  fn more[2];
};

static struct ops same(struct ops ops) { return ops; }
static struct box boxed(fn open, fn more) {
  return (struct box){.ops.open = open, .more[1] = more};
}

CASE(assigned) {
  struct ops a = {f, 0, g}, b, c, *p = &c;
  *p = b = a;
  c.open();  // calls f
  b.close(); // calls g
}

CASE(passed_and_returned) {
  struct ops (*indirect)(struct ops) = same;
  struct ops copy = indirect((struct ops){f, 0, g});
  copy.open();        // calls f
  same(copy).close(); // calls g
}

CASE(member_of_a_result) {
  boxed(f, g).ops.open();  // calls f
  boxed(f, g).more[one](); // calls g
}

CASE(chosen) {
  struct ops a = {f, 0, h}, b = {g, 0, h};
  for (int i = 0; i < 2; i++) (i ? a : b).open(); // calls f g
  (zero, a).close();                              // calls h
  (a = b).open();                                 // calls g (f)
}

static void change_own_copy(struct ops ops) {
  fn *slot = &ops.close;
  (*slot)(); // calls g (h)
  *slot = h;
}

CASE(parameter_is_a_copy) {
  struct ops ops = {f, 0, g};
  change_own_copy(ops);
  ops.close(); // calls g
}

CASE(into_a_member) {
  struct box box, *p = &box;
  struct ops ops = {f, 0, g};
  p->ops = ops;
  struct box copy = *p;
  copy.ops.close(); // calls g
}

union either {
  long number;
  fn run;
  struct ops ops;
};
static union either same_union(union either value) { return value; }

CASE(unions) {
  same_union((union either){.run = f}).run();             // calls f
  same_union((union either){.ops.close = g}).ops.close(); // calls g
}

int main(void) {}
