/* Allocation that never returns NULL: running out of memory ends the process with a message. */
#ifndef CPA_SUPPORT_ALLOC_H
#define CPA_SUPPORT_ALLOC_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Says so on standard error and exits with status 2. */
_Noreturn void out_of_memory(void);

void *alloc_zeroed(size_t count, size_t size);
void *alloc_resize(void *block, size_t count, size_t size);
/* An array whose bytes are all ones, so that every 32-bit id in it starts as NO_ID. */
void *alloc_ones(size_t count, size_t size);
void *alloc_copy(const void *items, size_t count, size_t size);
char *alloc_string(const char *text);

#endif
