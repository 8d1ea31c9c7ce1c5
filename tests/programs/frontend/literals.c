/* Compound literals, string literals and static locals are objects. */
#include "case.h"

struct pair {
  fn x, y;
};
static struct pair *at_file_scope = &(struct pair){f, g};
static fn *list = (fn[]){h, 0};

CASE(compound) {
  at_file_scope->y(); // calls g
  list[0]();          // calls h
  struct pair *a = &(struct pair){f}, *b = &(struct pair){g};
  a->y = h;
  a->x();      // calls f
  b->x();      // calls g
  a->y();      // calls h
  ((fn){k})(); // calls k
}

CASE(strings) {
  char own[] = "text";
  const char *p = own + 1;     // p -> own
  const char *q = "text";      // q -> <string>
  const char *name = __func__; // name -> <string>
  const int *wide = L"text";   // wide -> <string>
}

static fn exchange(fn next) {
  static fn kept = f;
  fn previous = kept;
  kept = next;
  return previous;
}

CASE(static_locals) {
  static fn kept = k;
  for (int i = 0; i < 2; i++) exchange(g)(); // calls f g
  kept();                                    // calls k
}

fn shadowed = f;

CASE(scopes) {
  fn shadowed = g;
  {
    extern fn shadowed;
    shadowed(); // calls f
  }
  {
    fn shadowed = h;
    shadowed(); // calls h
  }
  shadowed(); // calls g
}

static _Thread_local fn per_thread = f;

CASE(thread_local_variable) {
  per_thread(); // calls f
}

int main(void) {}
