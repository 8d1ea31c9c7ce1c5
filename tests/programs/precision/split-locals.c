/* A local whose address is never taken is followed assignment by assignment. */
#include <setjmp.h>

#include "case.h"

CASE(straight_line) {
  fn run = f; // run -> f g
  run();      // calls f
  run = g;
  run(); // calls g
}

CASE(branches) {
  for (int i = 0; i < 2; i++) {
    fn run = h;
    if (i)
      run = f;
    else
      run = g;
    run(); // calls f g (h)
    run = k;
    if (i) run = f;
    run(); // calls f k
  }
}

CASE(short_circuits) {
  fn a = f, b = f, c = f, d = f;
  (void)(zero && (a = g));
  (void)(one || (b = g));
  (void)(one ? 0 : (c = g));
  (void)(one ?: !(d = g));
  a(); // calls f (g)
  b(); // calls f (g)
  c(); // calls f (g)
  d(); // calls f (g)
}

CASE(loops) {
  fn run = f, next = g;
  for (int i = 0; i < 3; i++) {
    run(); // calls f g h
    run = next;
    next = h;
  }
  run = f;
  while (zero) run = g;
  run(); // calls f (g)
}

CASE(loop_heads) {
  fn run = f;
  int i = 0;
  for (; i < 2; run(), i++) { // calls g h
    run = g;
    if (i) continue;
    run = h;
  }
  run = f;
  while (run(), i--) run = k; // calls f k
}

CASE(break_and_continue) {
  fn run = f;
  do {
    run = g;
    if (one) break;
    run = h;
  } while (0);
  run(); // calls g (h)
  do {
    run = k;
    switch (one) {
    case 1: continue;
    }
    run = h;
  } while (0);
  run(); // calls k (h)
}

CASE(switches) {
  for (int i = 0; i < 3; i++) {
    fn run = f;
    switch (i) {
    case 0: run = g;
    case 1:
      run(); // calls f g
      run = h;
    }
    run(); // calls f h
  }
}

CASE(case_inside_a_loop) {
  fn run = f;
  int i = 2;
  switch (one) {
    do {
      run = g;
    case 1: run(); // calls f g
    } while (--i);
  }
}

CASE(jumps) {
  fn run = f;
  int i = 0;
again:
  run(); // calls f g
  run = g;
  if (!i++) goto again;
  run = h;
  if (one) goto done;
  run = k;
done:
  run(); // calls h (k)
}

CASE(jump_out_of_an_expression) {
  fn run = f;
  run = ({
    if (one) goto done;
    g;
  });
done:
  run(); // calls f (g)
}

static jmp_buf recovery;
static void give_up(void) { longjmp(recovery, 1); }

CASE(long_jump) {
  volatile fn run = f;
  fn plain = f;
  if (setjmp(recovery)) {
    run();   // calls g (f h)
    plain(); // calls g (f h)
    return;
  }
  run = g, plain = g;
  give_up();
  run = h, plain = h;
}

CASE(old_value_is_read_first) {
  fn a = f, b = g, kept;
  kept = a, a = b, b = kept;
  a(); // calls g
  b(); // calls f
}

static void reassigns(fn run) {
  run(); // calls h
  run = k;
  run(); // calls k
}

CASE(parameter) { reassigns(h); }

CASE(address_taken_later) {
  fn run = f, *slot = 0;
  for (int i = 0; i < 2; i++) {
    run = f;
    if (slot) *slot = g;
    run(); // calls f g
    slot = &run;
  }
}

int main(void) {}
