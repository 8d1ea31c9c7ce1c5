/* The same bytes used as one type and then as another. */
#include <stdlib.h>

#include "case.h"

struct reader {
  long id;
  fn read;
};
struct writer {
  fn open, write;
};

CASE(heap_block) {
  void *block = malloc(16);
  struct reader *reader = block;
  reader->read = f;
  struct writer *writer = block;
  writer->write(); // calls f
}

CASE(byte_buffer) {
  static _Alignas(16) char buffer[64];
  ((struct writer *)(buffer + 16))->write = g;
  ((struct reader *)&buffer[16 * one])->read(); // calls g
}

CASE(byte_buffer_in_a_record) {
  struct {
    fn before;
    _Alignas(16) unsigned char state[32];
    fn after;
  } s = {f, {0}, h}, copy;
  ((struct writer *)s.state)->write = g;
  copy = s;
  ((struct writer *)copy.state)->write(); // calls g
  copy.before();                          // calls f
}

CASE(number_buffer) {
  struct opaque {
    uint64_t words[4];
  } a, b;
  ((struct writer *)&a)->write = h;
  b = a;
  ((struct writer *)&b)->write(); // calls h
}

CASE(double_buffer) {
  static double aligned[8];
  ((struct writer *)aligned)[one].open = k;
  ((struct writer *)(aligned + 2))->open(); // calls k
}

struct handle {
  long a, b;
};

static struct handle wrap(fn run) {
  struct handle handle;
  ((struct writer *)&handle)->write = run;
  return handle;
}

static void unwrap(struct handle handle) {
  ((struct writer *)&handle)->write(); // calls f
}

CASE(record_of_numbers_by_value) { unwrap(wrap(f)); }

CASE(free_list_through_the_payload) {
  struct writer *a = malloc(sizeof *a), *b = malloc(sizeof *b);
  b->write = g;
  *(void **)a = b;
  struct writer *next = *(struct writer **)a;
  next->write(); // calls g
}

CASE(scalar_holds_a_pointer) {
  long word;
  *(fn *)&word = h;
  long copy = word;
  (*(fn *)&copy)(); // calls h
}

CASE(stack_of_mixed_records) {
  char *stack = malloc(128), *top = stack;
  *(struct reader *)top = (struct reader){1, f};
  top += sizeof(struct reader);
  *(fn *)top = g;
  top += sizeof(fn);
  top -= sizeof(fn);
  (*(fn *)top)(); // calls g ...
  top -= sizeof(struct reader);
  ((struct reader *)top)->read(); // calls f ...
}

struct laid {
  fn run;
};

CASE(words_that_join_a_crowd) {
  static uintptr_t words[2];
  static struct laid other;
  static struct {
    long count;
    struct laid inner;
  } outer;
  static struct laid *all[3] = {&other, &outer.inner};
  struct laid *laid = all[2] = (struct laid *)&words[1];
  laid->run = g;
  all[one + 1]->run(); // calls g ...
}

int main(void) {}
