/* Records that lie over memory of another layout, and are reached through their parts. */
#include <stdlib.h>
#include <unistd.h>

#include "case.h"

struct inner {
  fn run;
};

struct outer {
  fn first;
  struct inner inner;
};

CASE(an_inner_record_in_an_array_of_pointers) {
  void *room[2];
  struct outer *outer = (struct outer *)room;
  struct {
    struct inner *link;
  } holder = {&outer->inner}, *held = &holder;
  struct outer *back = (struct outer *)((char *)held->link - offsetof(struct outer, inner));
  back->first = f;
  outer->first(); // calls f
}

CASE(an_inner_record_and_the_union_around_it) {
  union either {
    struct inner inner;
    fn run;
  };
  void *room[1];
  union either *either = (union either *)room;
  struct inner *inner = &either->inner;
  inner->run = g;
  either->run(); // calls g
}

struct header {
  struct header *next;
  size_t size;
};

static struct header *newest;

static void *allocate(size_t size) {
  struct header *header = malloc(sizeof *header + size);
  *header = (struct header){newest, size};
  newest = header;
  return header + 1;
}

static void *newest_block(void) { return newest + 1; }

CASE(a_payload_as_large_as_its_header) {
  union pair {
    fn both[2];
    long number;
  } *pair = allocate(sizeof *pair), *again = newest_block();
  again->both[one] = h;
  pair->both[1](); // calls h
}

struct two_links {
  struct header *left, *right;
};

CASE(an_array_over_members) {
  struct handlers {
    fn all[2];
  };
  struct two_links links;
  struct {
    struct handlers *to;
  } holder = {(struct handlers *)&links}, *held = &holder;
  links.right = (struct header *)k;
  held->to->all[1](); // calls k
}

CASE(a_last_array_of_one_over_members) {
  struct list {
    long count;
    fn all[1];
  };
  struct {
    long count;
    fn first, second;
  } fixed = {2, f, g};
  struct {
    struct list *to;
  } holder = {(struct list *)&fixed}, *held = &holder;
  held->to->all[one](); // calls g (f)
}

static void through_pipe(void *to, const void *from, size_t size) {
  int ends[2];
  if (pipe(ends) || write(ends[1], from, size) < 0 || read(ends[0], to, size) < 0) abort();
}

CASE(a_payload_after_a_last_array_of_one) {
  union head {
    fn pair[2];
    fn rows[1][2];
  } *head = malloc(sizeof *head + 3 * sizeof(long));
  struct body {
    double weight, height;
    fn run;
  } sent = {.run = f}, *body = (struct body *)(head + 1);
  through_pipe(body, &sent, sizeof sent);
  body->run(); // calls f
}

CASE(an_array_of_records_that_end_in_an_array_of_one) {
  struct item {
    long size;
    void *rest[1];
  };
  size_t *size = malloc(sizeof *size + 3 * sizeof(struct item));
  *size = 3;
  struct item *items = (struct item *)(size + 1);
  struct item *second = &items[1]; // second -> malloc+8 ...
}

static void *kept, **const cell = &kept;

CASE(over_a_word_of_another_record) {
  struct sized {
    void *next;
    uintptr_t size;
  } sized;
  struct inner *inner = (struct inner *)&sized.size;
  *cell = (char *)inner + zero;
  ((struct inner *)*cell)->run = h;
  inner->run(); // calls h
}

CASE(back_from_a_member_that_lies_in_bytes) {
  struct named {
    fn run;
    char kind[8], name[8];
  };
  struct {
    fn run;
    char bytes[16];
  } room;
  struct named *named = (struct named *)&room;
  named->run = k;
  *cell = named->name;
  ((struct named *)((char *)*cell - offsetof(struct named, name)))->run(); // calls k
}

int main(void) {}
