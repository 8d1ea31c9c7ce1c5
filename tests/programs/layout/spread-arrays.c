/* Arrays in a union, whose elements are told apart, reached by other ways than the union's name. */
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

int main(void) {}
