/* Attributes that add calls or give a symbol another name. */
#include "case.h"

#define SAME_AS(name) __attribute__((alias(#name)))

void real(fn run) {
  run(); // calls f g h
}
void other(fn) SAME_AS(real);
static void referred(fn) __attribute__((weakref("real")));
fn variable = k;
extern fn variable_alias SAME_AS(variable);

CASE(aliases) {
  void (*call)(fn) = other;
  call(f);  // calls real
  other(g); // calls directly real
  referred(h);
  variable_alias(); // calls k
}

void pragma_target(void) {}
#pragma weak pragma_alias = pragma_target
void pragma_alias(void);

CASE(alias_by_pragma) {
  fn call = pragma_alias;
  call(); // calls pragma_target
}

static void finish(fn *slot) {
  (*slot)(); // calls f g
}
#define SCOPED __attribute__((__cleanup__(finish)))

CASE(cleanup) {
  SCOPED fn first = f;
  for (SCOPED fn later = 0; !later;) later = g;
}

static void implementation(fn run) {
  run(); // calls h
}
static void (*resolve(void))(fn) { return implementation; }
void dispatched(fn) __attribute__((ifunc("resolve")));

CASE(indirect_function) {
  dispatched(h);
  void (*volatile call)(fn) = dispatched;
  call(h); // calls implementation
}

static fn early, late;
static void start(void) __attribute__((constructor(101)));
static void start(void) { early = g; }

__attribute__((destructor)) static void stop(void) {
  late(); // calls k
}

struct box {
  fn run;
};
typedef union {
  long *number;
  struct box *box;
} Argument __attribute__((transparent_union));

static void takes_either(Argument argument) {
  argument.box->run(); // calls f g
}

CASE(transparent_union) {
  static struct box a = {f}, b = {g};
  takes_either(&a);
  void (*call)(Argument) = takes_either;
  call((long *)&b);
}

int main(void) {
  early(); // calls g
  late = k;
}
