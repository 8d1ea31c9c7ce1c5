/* Whole reads and writes on file descriptors, and a guard for files that must not be left behind.
 */
#ifndef CPA_SUPPORT_DESCRIPTOR_H
#define CPA_SUPPORT_DESCRIPTOR_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

/* False on an error, or at the end of the file. */
bool read_all(int descriptor, void *bytes, size_t size);
bool write_all(int descriptor, const void *bytes, size_t size);
/* Appends the whole file `from` to `to`. */
bool copy_all(int from, int to);

/* Makes signals wait until they are released, with the mask that this gives. */
sigset_t signals_hold(void);
void signals_release(const sigset_t *before);

#endif
