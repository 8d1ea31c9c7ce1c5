/* What shares a generic container is told apart by how it is used. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct reader {
  fn run;
};
struct writer {
  fn run;
};
static void takes_int(int number) {}

CASE(function_types_in_a_merged_record) {
  struct {
    fn plain;
    void (*typed)(int);
  } ops = {f, takes_int}, *p = &ops;
  p = (void *)((char *)p + zero);
  p->plain();  // calls f
  p->typed(0); // calls takes_int
}

CASE(index_keeps_heap_fields_apart) {
  struct row {
    fn run, help;
    char name[16];
  } *rows = calloc(4, sizeof *rows);
  rows[one].run = f, rows[two].help = g;
  for (char *letter = rows[one].name; *letter; letter++) *letter = 'a';
  (rows + one)->run(); // calls f
  rows[two].help();    // calls g
}

CASE(text_beside_pointers) {
  struct named {
    fn run;
    char name[16];
  } a = {f, "a"}, b = {g};
  for (int i = 0; i < 16; i++) b.name[i] = a.name[i];
  memcpy(b.name, a.name, strlen(a.name));
  b.run(); // calls g
}

CASE(numbers_beside_pointers) {
  struct value {
    int kind;
    union {
      long number;
      fn run;
    };
  } a = {0, .run = f}, b = {1, .run = g};
  b.kind = a.kind;
  fn table[2] = {h, h};
  table[a.kind](); // calls h
  b.run();         // calls g
}

CASE(lengths_carry_nothing) {
  static char first[8], second[8];
  char *end = first + two;
  char *same = second + (end - first); // same -> second (first)
}

int main(void) {}
