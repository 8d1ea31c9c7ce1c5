/* C11 6.7.9: nested, designated, and with braces left out. */
#include "case.h"

struct pair {
  fn x, y;
};
struct outer {
  int n;
  struct pair in;
  fn last;
};

CASE(braces_elided) {
  static struct outer flat = {1, f, g, h};
  flat.in.x(); // calls f
  flat.in.y(); // calls g
  flat.last(); // calls h
}

CASE(position_follows_designator) {
  struct outer mixed = {.in.y = f, g, .n = 1, h};
  mixed.in.x(); // calls h
  mixed.in.y(); // calls f
  mixed.last(); // calls g
}

CASE(array_of_records_elided) {
  struct pair pairs[] = {f, g, f, h, [4].y = g, k};
  pairs[5].x(); // calls k (f)
  pairs[1].y(); // calls h (g)
}

CASE(array_member_elided) {
  struct {
    fn all[2], after;
    int grid[2][2];
    fn end;
  } s = {f, f, g, 1, 2, 3, 4, h};
  s.after(); // calls g
  s.end();   // calls h
}

CASE(string_fills_an_array) {
  struct {
    char name[8];
    fn run;
    char names[2][4];
    fn end;
  } s = {"abc", f, "a", "b", g};
  struct {
    const char *names[2];
    fn run;
  } t = {"a", "b", h};
  s.run(); // calls f
  s.end(); // calls g
  t.run(); // calls h
}

CASE(record_fills_a_member) {
  struct pair pair = {f, g};
  struct outer outer = {1, pair, h};
  struct {
    struct outer first;
    fn after;
  } deep = {1, pair, h, k};
  outer.in.y(); // calls g
  outer.last(); // calls h
  deep.after(); // calls k
}

CASE(union_takes_one_value) {
  struct {
    union {
      fn run;
      struct pair pair;
    } u;
    fn after;
  } s = {f, g}, t = {.u.pair.x = f, h, k};
  s.u.run();    // calls f
  s.after();    // calls g
  t.u.pair.y(); // calls h
  t.after();    // calls k
}

CASE(anonymous_member_designated) {
  struct {
    int n;
    struct {
      fn a, b;
    };
    union {
      long l;
      fn c;
    };
    fn d;
  } s = {.a = f, g, .c = h, k};
  s.b(); // calls g
  s.c(); // calls h
  s.d(); // calls k
}

CASE(unnamed_bit_field_is_skipped) {
  struct {
    int a : 2, : 3, b : 2;
    fn run;
  } s = {1, 1, f};
  s.run(); // calls f
}

CASE(ranges_and_old_designators) {
  enum { LAST = 3 };
  struct {
    fn all[4], after;
  } s = {.all[0 ... LAST] = f, g};
  struct pair old = {y : h, x : k};
  s.all[2](); // calls f
  s.after();  // calls g
  old.y();    // calls h
}

CASE(braces_round_a_scalar) {
  fn alone = {f};
  struct pair pair = {{g}, {h}};
  struct {
    struct {
    } nothing;
    fn run;
  } s = {{}, k};
  alone();  // calls f
  pair.y(); // calls h
  s.run();  // calls k
}

CASE(later_value_overrides) {
  struct pair pair = {.x = f, .y = h, .x = g};
  pair.x(); // calls g (f)
}

static struct ring {
  struct ring *next;
  fn *slot, run;
} ring = {&ring, &ring.run, f};
static struct pair pairs[3] = {[2] = {f, g}};
static fn *far = &(pairs + 2)->y;
static struct {
  int n;
  fn all[];
} flexible = {2, {g, h}};

CASE(address_constants) {
  (*ring.next->next->slot)(); // calls f
  (*far)();                   // calls g
  flexible.all[one]();        // calls h (g)
}

int main(void) {}
