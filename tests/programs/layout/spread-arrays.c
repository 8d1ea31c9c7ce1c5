/* Arrays in a union, whose elements are told apart, reached by other ways than the union's name. */
#include <stdlib.h>

#include "case.h"

struct table {
  long count;
  fn all[3];
};

CASE(through_a_pointer_to_the_member) {
  union {
    struct table table;
    long other;
  } u;
  u.table.all[2] = f;
  struct table *table = &u.table;
  table->all[2](); // calls f
}

CASE(rows_of_an_array) {
  union {
    fn grid[2][3];
    long other;
  } u = {.grid[1][2] = g};
  u.grid[one][2](); // calls g
  fn(*rows)[3] = u.grid;
  rows[1][two](); // calls g
}

struct entry {
  fn run;
  long weight;
};

CASE(beside_an_array_of_one) {
  union {
    struct entry entries[3];
    fn first[1];
  } u, *p = &u;
  p->entries[2].run = h;
  p->entries[two].run(); // calls h
}

CASE(elements_that_start_with_bytes) {
  union cell {
    char name[24];
    struct entry entry;
  };
  union {
    union cell cells[3];
    fn first[1];
  } u = {.cells[1].entry.run = k}, *p = &u;
  struct entry *entry = &p->cells[one].entry;
  entry->run(); // calls k
}

CASE(in_a_flexible_array) {
  union row {
    struct entry entries[3];
    fn first;
  };
  struct rows {
    long count;
    union row all[];
  } *rows = malloc(sizeof *rows + sizeof(union row));
  rows->all[0].entries[2].run = f;
  rows->all[0].entries[two].run(); // calls f
}

int main(void) {}
