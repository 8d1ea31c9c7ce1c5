/* Pointers through an ellipsis, and every way to hand a va_list on. */
#include <stdarg.h>

#include "case.h"

static void drain(int count, va_list list) {
  va_list copy;
  va_copy(copy, list);
  while (count--) va_arg(copy, fn)(); // calls f g
  va_end(copy);
}

static void each(int count, ...) {
  va_list list;
  va_start(list, count);
  drain(count, list);
  va_end(list);
}

CASE(forwarded_and_copied) { each(1, f), each(2, g, f); }

struct cursor {
  int depth;
  va_list list;
};
static fn next_by_pointer(va_list *list) { return va_arg(*list, fn); }

static void in_a_record(fn named, ...) {
  struct cursor cursor, *p = &cursor;
  va_start(p->list, named);
  next_by_pointer (&cursor.list)(); // calls h
  va_end(cursor.list);
}

CASE(kept_in_a_record) {
  void (*indirect)(fn, ...) = in_a_record;
  indirect(f, h);
}

struct pair {
  fn x, y;
};

static void takes_record(int unused, ...) {
  va_list list;
  va_start(list, unused);
  struct pair pair = va_arg(list, struct pair);
  pair.y(); // calls g (f)
  va_end(list);
}

CASE(record_by_value) { takes_record(0, (struct pair){f, g}); }

static void fill(int unused, ...) {
  va_list list;
  va_start(list, unused);
  *va_arg(list, fn *) = k;
  va_end(list);
}

CASE(out_parameter) {
  fn slot;
  fill(0, &slot);
  slot(); // calls k
}

static void retypes(int unused, ...) {
  va_list list;
  va_start(list, unused);
  ((fn)va_arg(list, void *))();     // calls f ...
  ((fn)va_arg(list, uintptr_t))();  // calls g ...
  va_arg(list, fn)();               // calls h ...
  va_arg(list, struct pair *)->y(); // calls k ...
  va_end(list);
}

CASE(read_as_another_type) {
  struct {
    fn a, b;
  } similar = {0, k};
  retypes(0, f, g, (uintptr_t)h, &similar);
}

static void copies_bytes(int unused, ...) {
  va_list list, copy;
  va_start(list, unused);
  __builtin_memcpy(&copy, &list, sizeof list);
  va_arg(copy, fn)(); // calls g
  va_end(list);
}

CASE(list_copied_as_bytes) { copies_bytes(0, g); }

int main(void) {}
