/* Confines a process that parses a stranger's code. */
#ifndef CPA_ANALYSIS_FRONTEND_SANDBOX_H
#define CPA_ANALYSIS_FRONTEND_SANDBOX_H

#include "support/vec.h"

/* From here on the process can read files and compute, but it cannot start a program, reach another
 * process or the network, or write anything but the standard streams and the descriptors in
 * `writable`. False when the kernel has no seccomp filters, or refuses this one. */
bool sandbox_enter(const IdVec *writable);

#endif
