/* glibc's malloc does this itself only when the environment tells it to, before `main`. */
#include "support/pages.h"

#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  MEGABYTE = 1 << 20,
  MAPPED_SIZE = 4 * MEGABYTE, /* A block of this size has a mapping of its own. */
  RESERVE = 256 * MEGABYTE,   /* Address space only, until it is used. */
  HEAP_STEP = MEGABYTE,
};

static void advise(char *start, const char *end) {
  start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
  (void)madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

/* What the heap grows by does not inherit the advice, so it grows once, ahead of need. */
void pages_prepare_heap(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur / 8 < RESERVE) return;
  char *start = sbrk(0);
  mallopt(M_MMAP_THRESHOLD, MAPPED_SIZE);
  mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
  mallopt(M_TOP_PAD, RESERVE);
  void *volatile first = malloc(HEAP_STEP);
  mallopt(M_TOP_PAD, HEAP_STEP);
  advise(start, sbrk(0));
  free(first);
}

/* Advice on a part would split the mapping, which realloc could then not move. */
void pages_advise_block(void *block, size_t size) {
  if (size >= MAPPED_SIZE) advise(block, (char *)block + malloc_usable_size(block));
}
