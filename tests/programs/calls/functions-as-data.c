/* Functions that are kept in pointers to data. */
#include <stdarg.h>

#include "case.h"

struct node {
  struct node *next;
};

static struct node *first_node(int count, ...) {
  va_list list;
  va_start(list, count);
  struct node *node = va_arg(list, struct node *);
  va_end(list);
  return node;
}

CASE(in_a_pointer_to_a_record) {
  ((fn)(void *)first_node(1, (void *)f))(); // calls f
}

CASE(stored_as_text) {
  struct {
    long count;
    fn run;
  } ops;
  ((char **)&ops)[one] = (char *)g;
  ops.run(); // calls g
}

static void give(void **out, void **value) { *out = (struct node *)*value; }

CASE(back_through_its_cell) {
  fn run;
  void *kept = (void *)h;
  give((void **)&run, &kept);
  run(); // calls h
}

static struct node *same_node(struct node *node) { return node; }

CASE(back_through_another_signature) {
  fn (*same)(fn) = (fn(*)(fn))same_node;
  fn run = same(k); // calls same_node
  run();            // calls k
}

int main(void) {}
