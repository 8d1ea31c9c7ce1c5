/* A strong definition replaces a weak one, which otherwise stands. */
#include "case.h"

__attribute__((weak)) fn replaced(void) { return f; }
__attribute__((weak)) fn kept(void) { return g; }
__attribute__((weak)) fn setting = f;
#pragma weak by_pragma
fn by_pragma(void) { return f; }

fn fallback(void) { return f; }
fn weak_alias(void) __attribute__((weak, alias("fallback")));
extern fn optional(void) __attribute__((weak));

int main(void) {
  replaced()();               // calls h
  kept()();                   // calls g
  setting();                  // calls k
  by_pragma()();              // calls h (f)
  weak_alias()();             // calls k
  fallback()();               // calls f
  if (optional) optional()(); // calls g
}
