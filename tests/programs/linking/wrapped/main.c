/* The linker sends the calls of a function to its wrapper, which no source shows. */
// link: -Wl,--wrap=run_later,--wrap=getenv
#include <stdlib.h>

#include "case.h"

void run_later(fn), __real_run_later(fn);

void __wrap_run_later(fn task) {
  task(); // calls f (g)
  __real_run_later(g);
}

char *__wrap_getenv(const char *name) { return (char *)h; }

int main(void) {
  run_later(f);           // calls directly run_later __wrap_run_later
  ((fn)getenv("HOOK"))(); // calls h ...
}
