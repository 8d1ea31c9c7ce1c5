/* A constant address leads to memory or code outside the program. A flag leads nowhere. */
#include <sys/mman.h>

#include "case.h"

struct box {
  long id;
  fn run;
};

#define RAM 0x20000000

static void map_ram(void) {
#ifdef NATIVE
  mmap((void *)RAM, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
#endif
}

CASE(a_record) {
  map_ram();
  ((struct box *)RAM)->run = f;
  ((struct box *)RAM)->run(); // calls f ...; unknown
}

CASE(a_table_at_an_offset) {
  map_ram();
  ((fn *)RAM)[3] = g;
  (*(fn *)(RAM + (one + 2) * sizeof(fn)))(); // calls g ...; unknown
}

CASE(code_in_a_rom) {
  if (zero) ((fn)0x1fff0000)(); // calls ...; unknown
}

CASE(flags_and_poison) {
  fn handlers[] = {h, (fn)1, (fn)-1, (fn)0xdeadbeef, (fn)0xfffffffc};
  handlers[zero](); // calls h
}

int main(void) {}
