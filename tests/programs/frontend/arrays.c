/* The elements of an array share one set; its columns and its neighbours do not. */
#include "case.h"

struct row {
  fn run, help;
};

CASE(elements) {
  fn table[3] = {f, g};
  table[two] = h;
  for (int i = 0; i < 3; i++) table[i](); // calls f g h
  table[2]();                             // calls h (f g)
}

CASE(columns) {
  static const struct row rows[] = {{f, h}, {g, h}, {0}};
  for (const struct row *row = rows; row->run; row++) {
    row->run();  // calls f g
    row->help(); // calls h
  }
}

CASE(between_members) {
  struct {
    fn before, all[2], after;
  } s = {f, {g, g}, h};
  s.all[one](); // calls g
  s.before();   // calls f
  s.after();    // calls h
}

CASE(two_dimensions) {
  struct row grid[2][3] = {0};
  struct row(*line)[3] = grid + 1;
  (*line)[two].help = f;
  grid[0][1].run = g;
  grid[1][2].help();         // calls f
  (&grid[0][0] + 5)->help(); // calls f
  grid[zero][one].run();     // calls g
}

CASE(from_the_end) {
  struct row rows[2] = {{f, h}, {g, h}};
  struct row *end = rows + 2, *after = (struct row *)(&rows + 1);
  end[-1].run();   // calls g (f)
  after[-2].run(); // calls f (g)
  (--end)->help(); // calls h
}

CASE(member_array_from_the_end) {
  struct {
    fn all[2], after;
  } s = {{f, g}, h};
  fn *end = &s.all[2];
  end[-1](); // calls g ...
  fn *last = s.all + 2;
  while (last != s.all) (*--last)(); // calls f g ...
}

static void call_corner(int n, struct row grid[n][n]) {
  grid[n - 1][n - 1].help(); // calls g
}

CASE(variable_length) {
  int n = two;
  struct row grid[n][n];
  grid[0][0].run = f;
  grid[1][1].help = g;
  call_corner(n, grid);
  grid[zero]->run(); // calls f
}

static void call_second(fn table[static 2]) {
  table[1](); // calls g (f)
}

CASE(parameter_is_a_pointer) { call_second((fn[]){f, g}); }

int main(void) {}
