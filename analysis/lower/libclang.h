/* libclang's interface. Loading the library takes longer than a whole run on a small cached
 * project, and more memory, so only the workers that parse do it. Each clang_NAME is therefore a
 * macro that calls through a table; libclang.cmake writes them. */
#ifndef CPA_ANALYSIS_LOWER_LIBCLANG_H
#define CPA_ANALYSIS_LOWER_LIBCLANG_H

#include <clang-c/Index.h>

/* Written once by libclang_load, as the dynamic linker would write its own table. */
extern void (*libclang_functions[])(void);

#include "libclang_calls.inc"

#endif
