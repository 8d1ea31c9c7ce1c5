/* Members of a union overlap, whatever their types. */
#include <stdlib.h>

#include "case.h"

CASE(members_and_array) {
  union {
    struct {
      fn first, second;
    } named;
    fn all[2];
  } u, v;
  u.named.first = f, u.named.second = g;
  for (int i = 0; i < 2; i++) u.all[i](); // calls f g
  v.all[one] = h;
  v.named.second(); // calls h
}

CASE(records_at_equal_offsets) {
  union {
    struct {
      long n;
      fn run;
    } a;
    struct {
      fn other, run;
    } b;
  } u;
  u.b.other = f, u.a.run = g;
  u.b.run();   // calls g
  u.b.other(); // calls f
}

CASE(arrays_of_different_strides) {
  union {
    struct {
      fn a, b;
    } twos[3];
    struct {
      fn a, b, c;
    } threes[2];
  } *u = malloc(sizeof *u);
  u->twos[one].b = f;
  u->threes[one].a(); // calls f
  u->threes[zero].c = g;
  u->twos[1].a(); // calls g ...
}

CASE(array_overlaps_part_of_a_record) {
  union {
    struct {
      fn a, b, c;
    } named;
    struct {
      fn head, tail[2];
    } split;
  } u;
  u.named.c = f;
  u.split.tail[one](); // calls f (g)
  u.split.tail[zero] = g;
  u.named.b(); // calls g ...
}

CASE(pointers_to_different_records) {
  struct base {
    fn run;
  };
  struct derived {
    fn run, extra;
  } derived = {f, g};
  union {
    struct base *base;
    struct derived *derived;
    void *any;
    char *text;
  } u, *p = &u;
  p->base = (struct base *)&derived;
  p->derived->extra(); // calls g
  (*(fn *)p->text)();  // calls f
}

CASE(pointer_and_number) {
  union {
    fn run;
    uintptr_t bits;
  } in = {f}, out;
  out.bits = in.bits;
  out.run(); // calls f
}

CASE(pointer_and_bytes) {
  union {
    fn run;
    unsigned char bytes[sizeof(fn)];
  } in = {g}, out;
  for (unsigned i = 0; i < sizeof(fn); i++) out.bytes[i] = in.bytes[i];
  out.run(); // calls g
}

CASE(pointer_and_halves) {
  union {
    fn run;
    struct {
      uint32_t low, high;
    };
  } in = {h}, out;
  uint32_t low = in.low, high = in.high;
  out.low = low, out.high = high;
  out.run(); // calls h
}

CASE(pointer_and_double) {
  union {
    fn run;
    double number;
  } in = {k}, out;
  double boxed = in.number;
  out.number = boxed;
  out.run(); // calls k
}

CASE(member_addresses_leave_the_union) {
  union {
    fn run;
    void (*typed)(int);
    long bits;
  } u;
  fn *run = &u.run;
  void (**typed)(int) = &u.typed;
  long *bits = &u.bits;
  *run = f;
  (*typed)(0);   // calls f
  ((fn)*bits)(); // calls f
}

CASE(cast_to_union) {
  union value {
    long number;
    fn run;
  };
  ((union value) & g).run(); // calls g
}

CASE(cast_to_a_union_of_all_kinds) {
  struct text {
    int kind;
    fn print;
  };
  struct table {
    int kind;
    fn walk, clear;
  } *table = malloc(sizeof *table);
  union any {
    struct text text;
    struct table table;
  };
  table->walk = f, table->clear = g;
  (&((union any *)table)->table)->clear(); // calls g
  ((union any *)table)->text.print();      // calls f
}

int main(void) {}
