/* One helper finds a member by its offset, in records of every type and wherever they live. */
#include <stdlib.h>

#include "case.h"

static void *at(void *record, size_t offset) { return (char *)record + offset; }

/* Called through a pointer, it has no copy for each call. */
static void *(*volatile member_at)(void *, size_t) = at;

CASE(a_word_in_a_buffer) {
  struct counted {
    double weight;
    uintptr_t address;
  };
  _Alignas(struct counted) char room[sizeof(struct counted)];
  struct counted *counted = (struct counted *)room;
  *(uintptr_t *)member_at(counted, offsetof(struct counted, address)) = (uintptr_t)f;
  ((fn)counted->address)(); // calls f
}

CASE(a_word_in_an_array_of_pointers) {
  struct words {
    uintptr_t all[2];
  };
  void *room[2];
  struct words *words = (struct words *)room;
  room[1] = (void *)g;
  ((fn)words->all[one])(); // calls g
}

struct target {
  fn run;
};

CASE(another_member_of_a_union_in_a_buffer) {
  union either {
    struct target *target;
    fn code;
  };
  _Alignas(union either) char room[sizeof(union either)];
  union either *either = (union either *)room;
  struct target target = {h};
  *(fn *)member_at(either, offsetof(union either, code)) = (fn)&target;
  either->target->run(); // calls h
}

CASE(a_payload_after_a_last_array_of_one) {
  struct head {
    fn first;
    uintptr_t count;
    int (*rest[1])(void);
  } *head = malloc(sizeof *head + 2 * sizeof(fn));
  struct body {
    double weight;
    fn run;
  } *body = (struct body *)(head + 1);
  *(fn *)member_at(body, offsetof(struct body, run)) = k;
  body->run(); // calls k
}

CASE(a_member_that_lies_over_another) {
  struct handlers {
    fn first, second;
  } handlers;
  struct links {
    struct target *first, *second;
  } *links = (struct links *)&handlers;
  struct target target = {f};
  *(struct target **)member_at(links, offsetof(struct links, second)) = &target;
  links->second->run(); // calls f
}

CASE(a_function_that_was_stored_as_data) {
  struct counter {
    long (*count)(long);
  } counter;
  *(struct target **)&counter = (struct target *)g;
  long (**count)(long) = member_at(&counter, offsetof(struct counter, count));
  ((fn)*count)(); // calls g
}

int main(void) {}
