/* A step out of a union's second array, by a pointer that is read as a crowd. */
// flags: --crowd-limit 1
#include <stdlib.h>

#include "case.h"

typedef int (*other)(int);

struct pair {
  void *key;
  struct pair *next;
};

struct table {
  union {
    void *single[1];
    struct pair rows[3][3];
  } cells;
  long count;
  void *before, *last;
};

int main(void) {
  struct table *table = malloc(sizeof *table);
  table->last = (void *)f;
  other found = ((other *)(void *)&table->cells.rows[one])[14];
  ((fn)found)(); // calls f
}
