/* A pointer that stops within a record's array, and then reaches the members after it. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct named {
  char name[24];
  fn first, last;
};

struct listed {
  fn list[3];
  fn first, last;
};

struct tagged {
  long tag;
  char name[24];
  fn last;
};

static void **ends;

/* The ends come out of memory, so that the copy does not show their types. */
static void hide(void *to, void *from) {
  ends = malloc(2 * sizeof *ends);
  ends[0] = to;
  ends[1] = from;
}

CASE(copied_from_within_text) {
  struct named *from = calloc(1, sizeof *from), *to = calloc(1, sizeof *to);
  from->last = g;
  hide((char *)to + 16, (char *)from + 16);
  memcpy(ends[zero], ends[one], 24);
  to->last(); // calls g ...
}

CASE(copied_from_within_a_list) {
  struct listed *from = calloc(1, sizeof *from), *to = calloc(1, sizeof *to);
  from->last = h;
  hide((char *)to + 2 * sizeof(fn), (char *)from + 2 * sizeof(fn));
  memcpy(ends[zero], ends[one], 3 * sizeof(fn));
  to->last(); // calls h ...
}

CASE(copied_from_a_later_element) {
  struct listed *from = calloc(1, sizeof *from), *to = calloc(1, sizeof *to);
  from->last = f;
  hide((fn *)to + 2, (fn *)from + 2);
  memcpy(ends[zero], ends[one], 3 * sizeof(fn));
  to->last(); // calls f ...
}

CASE(copied_from_within_inner_text) {
  struct tagged *from = calloc(1, sizeof *from), *to = calloc(1, sizeof *to);
  from->last = k;
  hide((char *)to + 24, (char *)from + 24);
  memcpy(ends[zero], ends[one], 16);
  to->last(); // calls k ...
}

CASE(in_two_steps) {
  struct named named = {"", f, g};
  hide((char *)&named + 16, NULL);
  (*(fn *)((char *)ends[zero] + 16))(); // calls g ...
}

CASE(back_from_within_text) {
  struct {
    fn before;
    char name[24];
  } record = {h, ""};
  hide((char *)&record + 16, NULL);
  (*(fn *)((char *)ends[zero] - 16))(); // calls h ...
}

int main(void) { return 0; }
