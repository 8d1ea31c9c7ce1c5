/* Addresses that are kept for a while in a pointer to an unrelated record, with no cast between
 * the two types. */
#include <string.h>

#include "case.h"

struct handle {
  long id;
  struct handle *next;
};

struct job {
  long priority;
  struct handle handle;
  fn run;
};

struct box {
  struct handle *content;
};

static void *kept, **const cell = &kept;

CASE(loaded_as_another_pointer) {
  struct task {
    fn stop, run;
  } task = {.run = f};
  struct box box, *p = &box;
  *cell = &task;
  memcpy(&p->content, cell, sizeof *cell);
  void *back, **out = &back;
  *out = p->content;
  ((struct task *)*out)->run(); // calls f
}

static struct handle *pass(struct handle *handle) { return handle; }

CASE(beside_a_record_of_that_type) {
  struct job job = {.run = g};
  struct handle *(*relay)(struct handle *) = pass;
  *cell = &job.run;
  void *back, **out = &back;
  *out = relay(*cell);
  (*(fn *)*out)(); // calls g
}

static struct job *untagged(uintptr_t tagged) { return (struct job *)(tagged - 1); }

CASE(after_a_step_back) {
  struct job job = {.run = h};
  *cell = &job.run;
  void *back, **out = &back;
  *out = untagged((uintptr_t)*cell + 1);
  (*(fn *)*out)(); // calls h
}

int main(void) {}
