/* Functions that the C library or the loader calls by name, with no reference in the program. */
// native: no
#include "case.h"

static fn on_output = f, on_allocation = g, on_nothing = h;

int _write(int file, const char *text, int size) {
  on_output(); // calls f
  return size;
}

void *malloc(size_t size) {
  on_allocation(); // calls g
  return NULL;
}

void _unused(void) { on_nothing(); } // calls ; reason never-reached

int main(void) {}
