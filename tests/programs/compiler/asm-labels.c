/* A declaration may name another symbol than it spells. */
#include "case.h"

void spelled(fn) __asm__("linked");
void linked(fn run) {
  run(); // calls f
}

fn stored = g;
extern fn fetched __asm__("stored");

void *duplicate(void *, const void *, size_t) __asm__("memcpy");

#pragma redefine_extname old_name new_name
void old_name(fn);
void new_name(fn run) {
  run(); // calls k
}

int main(void) {
  spelled(f); // calls directly linked
  fetched();  // calls g
  fn from = h, to;
  duplicate(&to, &from, sizeof to);
  to(); // calls h
  old_name(k);
}
