/* --library opens a program that has a `main`. */
// flags: --library
// native: no
#include "case.h"

fn hook = f;

int main(void) {
  hook(); // calls f ...; unknown
}
