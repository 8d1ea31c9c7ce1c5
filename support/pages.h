/* Asks the kernel for huge pages. Touching fresh memory in small ones is a third of the time of a
 * run from the cache. Where the kernel declines, nothing changes. */
#ifndef CPA_SUPPORT_PAGES_H
#define CPA_SUPPORT_PAGES_H

#include <stddef.h>

/* Tunes malloc for the whole process, so it is for `main` to call. */
void pages_prepare_heap(void);
/* For a block from malloc, before it is touched. */
void pages_advise_block(void *block, size_t size);

#endif
