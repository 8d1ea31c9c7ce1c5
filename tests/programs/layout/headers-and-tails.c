/* A header before the payload, and arrays that run past their record. */
#include <stdlib.h>

#include "case.h"

struct header {
  size_t size;
  fn destroy;
};
struct payload {
  fn run, stop;
};

CASE(header_before_payload) {
  struct header *header = malloc(sizeof *header + sizeof(struct payload));
  header->destroy = f;
  struct payload *payload = (struct payload *)(header + 1);
  payload->run = g, payload->stop = h;
  ((struct header *)payload - 1)->destroy();                     // calls f ...
  ((struct header *)payload)[-1].destroy();                      // calls f ...
  ((fn *)payload)[-1]();                                         // calls f ...
  ((struct payload *)((char *)header + sizeof *header))->stop(); // calls h ...
  ((struct payload *)&header[1])->run();                         // calls g ...
}

CASE(header_of_another_size) {
  struct wide {
    long a, b;
    fn destroy;
  } *wide = malloc(sizeof *wide + 2 * sizeof(struct payload));
  struct payload *items = (struct payload *)(wide + 1);
  wide->destroy = f;
  for (int i = 0; i < 2; i++) items[i].stop = g;
  ((struct wide *)items - 1)->destroy();                       // calls f ...
  ((struct payload *)((char *)wide + sizeof *wide))[1].stop(); // calls g ...
}

CASE(declared_header_and_payload) {
  struct {
    struct header header;
    struct payload payload;
  } both = {{0, f}, {g, h}};
  ((struct payload *)(&both.header + 1))->stop();  // calls h ...
  ((struct header *)&both.payload - 1)->destroy(); // calls f ...
}

CASE(flexible_array) {
  struct list {
    fn destroy;
    struct payload items[];
  } *list = malloc(sizeof *list + 64);
  list->destroy = f;
  list->items[3] = (struct payload){g, h};
  list->items[one + two].run(); // calls g
  list->items[3].stop();        // calls h
  list->destroy();              // calls f
}

CASE(one_element_array) {
  struct list {
    fn destroy, items[1];
  } *list = malloc(sizeof *list + 64);
  list->destroy = f, list->items[4] = g;
  list->items[two * two](); // calls g
  ((fn *)(list + 1))[3]();  // calls g ...
}

CASE(zero_length_marker) {
  struct {
    fn before;
    char begin[0];
    fn a, b;
  } s = {f, {}, g, h};
  ((fn *)s.begin)[one](); // calls h ...
}

CASE(record_in_flexible_text) {
  struct message {
    fn destroy;
    char data[];
  } *message = malloc(sizeof *message + 16);
  message->destroy = f;
  *(struct payload *)message->data = (struct payload){g, h};
  ((struct payload *)(message + 1))->stop(); // calls h ...
  ((struct payload *)message->data)->run();  // calls g ...
}

CASE(flexible_array_in_a_union_with_room) {
  struct list {
    long count;
    fn items[];
  };
  union {
    struct list list;
    fn room[8];
  } u;
  u.list.items[2] = k;
  u.room[3](); // calls k
}

CASE(original_pointer_kept_below_aligned_block) {
  fn *raw = malloc(256);
  raw[0] = f;
  void **aligned = (void **)(((uintptr_t)raw + 128) & ~(uintptr_t)63);
  aligned[-1] = raw;
  (*(fn *)aligned[-1])(); // calls f ...
}

CASE(trailer_after_text) {
  char *block = malloc(64);
  size_t length = 16 * two;
  ((struct payload *)(block + length))->stop = g;
  ((struct payload *)(block + 32))->stop(); // calls g
}

int main(void) {}
