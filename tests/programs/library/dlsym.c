/* A symbol found by name is the program's own, or code outside it. */
// link: -rdynamic
#define _GNU_SOURCE
#include <dlfcn.h>

#include "case.h"

void exported(fn run) {
  run(); // calls f ...
}
void unrelated(void) {}
fn exported_slot = g;

int main(void) {
  void (*found)(fn);
  *(void **)&found = dlsym(RTLD_DEFAULT, "exported");
  found(f);                                        // calls exported ... not unrelated; unknown
  (*(fn *)dlsym(RTLD_DEFAULT, "exported_slot"))(); // calls g ...
}
