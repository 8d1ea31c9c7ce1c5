/* Records that are walked or copied as words, from places that look like a part of an array. */
#include <stdlib.h>
#include <unistd.h>

#include "case.h"

typedef uintptr_t word;

CASE(back_from_a_last_array_of_rows) {
  struct {
    fn run;
    word rows[1][3];
  } record, *p = &record;
  ((fn *)(void *)&p->rows[zero][1])[-2] = f;
  p->run(); // calls f
}

CASE(back_from_a_row_in_a_union) {
  struct {
    char name[24];
    fn run;
    union {
      word rows[2][3];
      word first;
    } rest;
  } record, *p = &record;
  ((word *)(void *)&p->rest.rows[zero][2])[-3] = (word)g;
  p->run(); // calls g
}

CASE(back_from_a_member_beside_an_array) {
  struct {
    fn run;
    union {
      fn stop;
      word room[2];
    } rest;
  } record, *p = &record;
  p->run = h;
  ((fn)((struct other **)&p->rest.stop)[zero - 1])(); // calls h
}

static void copy_words(void *to, const void *from, size_t count) {
  for (size_t i = 0; i < count; i++) ((word *)to)[i] = ((const word *)from)[i];
}

struct named {
  void *first;
  char name[24];
  void *last;
};

CASE(from_the_middle_of_a_buffer) {
  struct named a = {.last = (void *)f}, b, *to = &b;
  word other[2] = {0};
  copy_words(other, other + 1, 1);
  copy_words((char *)to + 16, (word *)&a + (zero + 2), 3);
  ((fn)b.last)(); // calls f
}

struct three {
  fn a, b, c;
};

CASE(words_that_were_void_pointers_since) {
  _Alignas(struct three) char room[sizeof(struct three)];
  struct three *from = (struct three *)room, *to = malloc(sizeof *to), spare;
  from->c = g;
  copy_words((char *)&spare + zero, (word *)from + zero, 1);
  copy_words((char *)to + 8, (word *)from + one, 2);
  to->c(); // calls g
}

CASE(into_a_flexible_array_after_one_word) {
  struct list {
    word count;
    struct three items[];
  } *list = malloc(sizeof *list + sizeof(struct three));
  ((word *)(zero ? NULL : *&list))[two] = (word)h;
  struct list **kept = &list;
  (*kept)->items[0].b(); // calls h
}

static void through_pipe(void *to, const void *from) {
  int ends[2];
  if (pipe(ends) || write(ends[1], from, sizeof(word)) < 0 || read(ends[0], to, sizeof(word)) < 0)
    abort();
}

CASE(union_sent_as_its_word) {
  struct link {
    struct three *to;
  };
  union either {
    word bits;
    struct link links[1];
  } sent, received;
  struct three three = {k};
  sent.bits = (word)&three;
  through_pipe(&received, (word *)&sent);
  ((struct three *)received.bits)->a(); // calls k
}

CASE(record_sent_as_the_words_that_it_lies_in) {
  struct one {
    fn run;
  } received;
  word room[2];
  ((struct one *)room)->run = f;
  through_pipe(&received, room + 0);
  received.run(); // calls f
}

CASE(back_from_a_member_that_has_no_cell) {
  union pairs {
    struct three all[1];
    fn first;
  };
  void *room[3];
  union pairs *laid = (union pairs *)&room[0];
  char *member = (char *)&laid->all[zero].b;
  ((union pairs *)(member - sizeof(fn)))->first = k;
  laid->first(); // calls k
}

CASE(from_the_start_of_an_array_to_beyond_it) {
  struct tail {
    long size;
    void *room[2];
    fn run;
  } a = {.run = g}, b, *to = &b;
  word other[2] = {0};
  copy_words(other, other + 1, 1);
  copy_words((char *)to + offsetof(struct tail, room), (word *)&a + one, 3);
  b.run(); // calls g
}

static void *kept_address;

CASE(back_from_a_later_element) {
  struct {
    fn run;
    void *items[6];
  } record = {h};
  void **slot = &kept_address;
  *slot = &record.items[1];
  char *start = (char *)*slot - 2 * sizeof(void *); // start -> record+0 (record+8)
}

int main(void) {}
