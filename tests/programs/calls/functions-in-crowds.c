/* A function that was kept in a pointer to a record is still known after it joins a crowd. */
// flags: --crowd-limit 1
#include "case.h"

struct handle {
  long id;
};

static void *identity(void *value) { return value; }

CASE(after_an_indirect_call) {
  static long number;
  static char text[8];
  void *(*relay)(void *) = identity;
  struct handle *handle = relay((void *)f);
  struct {
    void *value;
  } cell, *p = &cell;
  p->value = &number;
  p->value = text;
  p->value = &cell;
  p->value = handle;
  ((fn)p->value)(); // calls f
}

int main(void) {}
