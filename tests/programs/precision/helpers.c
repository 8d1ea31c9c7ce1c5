/* Small functions are analysed afresh for each call. */
#include <stdlib.h>

#include "case.h"

struct box {
  fn run;
};
struct list {
  struct list *next;
  void *item;
};

static void *same(void *pointer) { return pointer; }
static void set_run(struct box *box, fn run) { box->run = run; }
static fn get_run(const struct box *box) { return box->run; }
static void reset(struct box *box, fn run) { set_run(same(box), run); }

static void push(struct list **list, void *item) {
  struct list *node = malloc(sizeof *node);
  node->next = *list, node->item = item;
  *list = node;
}

CASE(identity) {
  struct box a = {f}, b = {g};
  ((struct box *)same(&a))->run(); // calls f
  ((struct box *)same(&b))->run(); // calls g
}

CASE(setters_and_getters) {
  struct box a, b, c;
  set_run(&a, f), set_run(&b, g), reset(&c, h);
  get_run (&a)(); // calls f
  get_run (&b)(); // calls g
  get_run (&c)(); // calls h
}

CASE(containers) {
  struct list *readers = 0, *writers = 0;
  push(&readers, &(struct box){f});
  push(&writers, &(struct box){g});
  ((struct box *)readers->item)->run(); // calls f
  ((struct box *)writers->item)->run(); // calls g
}

static fn apply(fn run) {
  run(); // calls h k
  return run;
}

CASE(call_in_a_helper_has_every_target) { apply(h), apply(k); }

int main(void) {}
