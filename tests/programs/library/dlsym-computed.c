/* A name that is computed may be that of any exported symbol. */
// link: -rdynamic
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>

#include "case.h"

void command_1(fn run) {
  run(); // calls f ...
}

int main(void) {
  char name[32];
  snprintf(name, sizeof name, "command_%d", one);
  ((void (*)(fn))dlsym(RTLD_DEFAULT, name))(f); // calls command_1 ... not g; unknown
}
