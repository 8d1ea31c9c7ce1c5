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

static long twice(long n) { return 2 * n; }
static int thrice(int n) { return 3 * n; }

struct holder {
  struct leaf {
    int value;
  } *node;
};
static struct holder same_holder(struct holder holder) { return holder; }

CASE(copied_into_a_pointer_to_a_record) {
  long (*run)(long) = twice;
  struct holder holder;
  __builtin_memcpy(&holder.node, &run, sizeof run);
  struct holder copy = same_holder(holder);
  long (*back)(long) = *(long (**)(long))&copy;
  back(1); // calls twice
}

CASE(in_a_record_pointer_that_joins_a_crowd) {
  static struct node node;
  static struct holder holder;
  static void *kept = &node;
  kept = (void *)thrice;
  struct mask {
    char *text;
  } *disguised = kept;
  void *all[] = {&node, &holder, disguised};
  ((int (*)(int))all[two])(1); // calls thrice
}

int main(void) {}
