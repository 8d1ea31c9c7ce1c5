/* Fields are byte offsets, and stay apart. */
#include "case.h"

struct inner {
  char tag;
  fn first, second;
};
struct outer {
  long id;
  struct inner in;
  fn last;
};

CASE(nested) {
  struct outer o;
  o.in.first = f, o.in.second = g, o.last = h;
  struct inner *in = &o.in; // in -> o+8
  fn *slot = &in->second;   // slot -> o+24
  in->first();              // calls f
  (*slot)();                // calls g
  o.last();                 // calls h
}

CASE(anonymous_members) {
  struct {
    int n;
    struct {
      fn a;
      union {
        fn b, c;
      };
    };
    fn d;
  } s, *p = &s;
  p->a = f, p->b = g, s.d = h;
  s.a();  // calls f
  s.c();  // calls g
  p->d(); // calls h
}

CASE(bit_fields_between) {
  struct {
    unsigned low : 3, : 0;
    fn a;
    unsigned high : 9;
    fn b;
  } s = {1, f, 2, g};
  s.high++;
  s.a(); // calls f
  s.b(); // calls g
}

CASE(packed) {
  struct __attribute__((packed)) {
    char c;
    fn a;
    short n;
    fn b;
  } s = {1, f, 2, g}, *p = &s;
  p->a(); // calls f
  p->b(); // calls g
}

CASE(far_member) {
  static struct {
    fn near;
    char gap[1 << 24];
    fn far;
  } s, *p = &s;
  p->near = f, p->far = g;
  s.near(); // calls f
  s.far();  // calls g
}

int main(void) {}
