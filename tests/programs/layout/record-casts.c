/* A record seen as its first member, as a record with the same start, or as an array. */
#include <stdlib.h>

#include "case.h"

struct base {
  int kind;
  fn run;
};
struct derived {
  struct base base;
  fn extra;
};
struct lookalike {
  int kind;
  fn run;
  fn more;
};

CASE(down_and_up) {
  struct derived derived = {{0, f}, g};
  struct base *base = &derived.base;
  ((struct derived *)base)->extra(); // calls g
  ((struct base *)&derived)->run();  // calls f
}

CASE(shared_prefix) {
  struct lookalike *made = malloc(sizeof *made);
  made->run = f, made->more = g;
  ((struct base *)made)->run(); // calls f
  void *opaque = made;
  struct derived *seen = opaque;
  seen->extra(); // calls g
}

static struct base *new_base(size_t size, fn run) {
  struct base *base = malloc(size);
  base->run = run;
  return base;
}

CASE(allocated_as_the_base) {
  struct lookalike *made = (struct lookalike *)new_base(sizeof *made, h);
  made->more = k;
  made->run();                       // calls h
  ((struct derived *)made)->extra(); // calls k
}

struct three {
  fn a, b, c;
};

CASE(as_an_array) {
  struct three three = {f, g, h};
  for (int i = 0; i < 3; i++) ((fn *)&three)[i](); // calls f g h
  ((fn *)&three)[2]();                             // calls h
}

CASE(walked_from_a_member) {
  struct three three = {f, g, h};
  for (fn *p = &three.a; p <= &three.c; p++) (*p)(); // calls f g h
  (&three.c)[-1]();                                  // calls g
}

CASE(filled_as_an_array) {
  struct three *three = malloc(sizeof *three);
  for (int i = 0; i < 3; i++) ((void **)three)[i] = (void *)k;
  three->c(); // calls k
}

CASE(array_as_a_record) {
  fn all[3] = {f, g, h};
  ((struct three *)all)->c(); // calls h (f g)
  struct three copy = *(struct three *)all;
  copy.b(); // calls g (f h)
}

CASE(record_stored_over_an_array) {
  void *words[3];
  *(struct three *)words = (struct three){f, g, h};
  ((fn)words[2])(); // calls h (f g)
}

CASE(other_element_size) {
  struct two {
    fn a, b;
  } twos[3] = {{f, g}, {h, k}, {f, g}};
  struct three *threes = (struct three *)twos;
  threes[1].a();   // calls k ...
  threes[one].b(); // calls f ...
  threes->c();     // calls h ...
}

CASE(past_an_array_member) {
  struct {
    fn first[1], second, third;
  } s = {{f}, g, h};
  ((struct three *)&s)->c();                   // calls h ...
  for (int i = 0; i < 3; i++) ((fn *)&s)[i](); // calls f g h
}

CASE(record_over_an_array_member) {
  struct {
    fn all[2], last;
  } s = {{f, g}, h};
  struct three *three = (struct three *)&s;
  three->b(); // calls g ...
  three->c(); // calls h ...
  struct tail {
    fn b, c;
  } *tail = (struct tail *)&s.all[1];
  tail->c(); // calls h ...
}

CASE(pointer_to_pointer_is_cast) {
  struct derived derived = {{0, f}, g}, *slot;
  *(struct base **)&slot = &derived.base;
  slot->extra(); // calls g
  void **any = (void **)&slot;
  ((struct lookalike *)*any)->run(); // calls f
}

CASE(generic_list_over_first_member) {
  struct generic {
    struct generic *next;
  };
  struct word {
    struct word *next;
    fn run;
  } a = {0, f}, b = {0, g};
  ((struct generic *)&a)->next = (struct generic *)&b;
  a.next->run(); // calls g
}

int main(void) {}
