/* One object for each allocation site. */
#include <stdlib.h>

#include "case.h"

struct row {
  fn run, help;
};

CASE(sites_stay_apart) {
  fn *a = malloc(sizeof *a); // a -> malloc
  fn *b = malloc(sizeof *b);
  *a = f, *b = g;
  (*a)(); // calls f
  (*b)(); // calls g
}

CASE(array_keeps_columns) {
  struct row *rows = calloc(4, sizeof *rows);
  for (int i = 0; i < 4; i++) rows[i] = (struct row){f, g};
  rows[3].run = h;
  rows[two + one].run(); // calls h (f)
  rows[2].help();        // calls g
}

CASE(constant_and_variable_index) {
  fn *table = malloc(4 * sizeof *table);
  table[3] = f, table[one] = g;
  table[one + two](); // calls f (g)
  table[1]();         // calls g (f)
}

CASE(linked_list) {
  struct node {
    struct node *next;
    fn run;
  } *head = 0;
  for (int i = 0; i < 2; i++) {
    struct node *node = malloc(sizeof *node);
    *node = (struct node){head, i ? f : g};
    head = node;
  }
  for (; head; head = head->next) head->run(); // calls f g
}

CASE(on_the_stack) {
  struct row *a = __builtin_alloca(sizeof *a), *b = alloca(sizeof *b);
  a->run = f, b->run = g;
  a->run(); // calls f
  b->run(); // calls g
}

int main(void) {}
