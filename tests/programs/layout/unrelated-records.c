/* A record that is read as another with no cast between the two, by way of a void *. */
// flags: --without crowds
#include <string.h>

#include "case.h"

#define THROUGH_MEMORY(pointer)                                                                    \
  ({                                                                                               \
    static void *kept, **volatile cell = &kept;                                                    \
    *cell = pointer;                                                                               \
    *cell;                                                                                         \
  })

static void *(*volatile copy)(void *, const void *, size_t) = memcpy;

struct task {
  long number;
  fn run;
};

CASE(a_function_over_a_void_pointer) {
  struct {
    char *name;
    void *code;
  } entry = {"f", (void *)f};
  ((struct task *)THROUGH_MEMORY(&entry))->run(); // calls f
}

CASE(a_function_over_a_word) {
  struct {
    int x, y;
    uintptr_t code;
  } entry = {0, 0, (uintptr_t)g};
  ((struct task *)THROUGH_MEMORY(&entry))->run(); // calls g
}

CASE(a_word_over_a_function) {
  struct task task = {0, h};
  struct bits {
    int x, y;
    uintptr_t code;
  };
  ((fn)((struct bits *)THROUGH_MEMORY(&task))->code)(); // calls h
}

CASE(links_to_one_record) {
  struct task task = {0, k};
  struct {
    long id;
    struct task *to;
  } numbered = {0, &task};
  struct named {
    char *name;
    struct task *task;
  } spare;
  ((struct named *)THROUGH_MEMORY(&numbered))->task->run(); // calls k
}

CASE(copied_out_of_an_array_of_pointers) {
  void *room[2];
  struct task out;
  ((struct task *)THROUGH_MEMORY(room))->run = f;
  copy(&out, room, sizeof out);
  out.run(); // calls f
}

int main(void) {}
