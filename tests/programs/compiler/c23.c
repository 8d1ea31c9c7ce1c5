/* What C23 adds. */
// flags: -- -std=gnu23
// native: no
#include "case.h"

static void finish(fn *slot) {
  (*slot)(); // calls h
}

static void each(...) {
  __builtin_va_list list;
  __builtin_va_start(list, 0);
  __builtin_va_arg(list, fn)(); // calls k
}

static fn second(fn, fn run) { return run; }

enum word : unsigned long { NONE };

int main() {
  fn none = nullptr; // none ->
  struct {
    fn a, b;
  } empty = {};
  auto run = &f;
  typeof_unqual(run) copy = run;
  copy();         // calls f
  second(f, g)(); // calls g
  [[gnu::cleanup(finish)]] fn last = h;
  each(k);
  enum word word = (enum word)(unsigned long)g;
  ((fn)(unsigned long)word)(); // calls g
  _BitInt(128) wide = (unsigned long)h;
  ((fn)(unsigned long)wide)(); // calls h
  static_assert(true);
done:
}
