/* Mappings, the program break and obstacks. */
#define _GNU_SOURCE
#include <obstack.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "case.h"

#define ACCESS (PROT_READ | PROT_WRITE)
#define PRIVATE (MAP_PRIVATE | MAP_ANONYMOUS)
struct item {
  long id;
  fn run;
};

CASE(mappings) {
  struct item *a = mmap(0, 4096, ACCESS, PRIVATE, -1, 0);
  struct item *b = mmap(0, 4096, ACCESS, PRIVATE, -1, 0);
  a->run = f;
  ((struct item *)mmap(b, 4096, ACCESS, PRIVATE | MAP_FIXED, -1, 0))->run = g;
  b->run();                                                         // calls g
  ((struct item *)mremap(a, 4096, 1 << 20, MREMAP_MAYMOVE))->run(); // calls f
}

CASE(program_break) {
  struct item *start = sbrk(0);
  ((struct item *)sbrk(4096))->run = h;
  start->run(); // calls h
}

CASE(shrunk_in_place) {
  struct item *old = malloc(64), *same = realloc(old, 60);
  same->run = k;
  if (same == old) old->run(); // calls k
}

static void *allocate_chunk(size_t size) { return malloc(size); }
#define obstack_chunk_alloc allocate_chunk
#define obstack_chunk_free free

CASE(obstack) {
  struct obstack stack;
  obstack_init(&stack); // calls back allocate_chunk ...
  struct item *item = obstack_alloc(&stack, sizeof *item);
  item->run = f;
  item->run(); // calls f ...
  obstack_ptr_grow(&stack, (void *)g);
  obstack_grow(&stack, &(fn){h}, sizeof(fn));
  obstack_blank(&stack, 1 << 16);
  fn *all = obstack_finish(&stack);
  for (int i = 0; i < 2; i++) all[i](); // calls g h ...
  obstack_free(&stack, 0);
}

int main(void) {}
