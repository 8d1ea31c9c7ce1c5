/* The machine that a command compiles for, and where its system headers are. */
#ifndef CPA_ANALYSIS_COMMANDS_TARGET_H
#define CPA_ANALYSIS_COMMANDS_TARGET_H

#include "analysis/commands/invocation.h"

/* Gives the triple for clang, empty for this machine's, and appends the flags that describe the
 * machine further and that find its C library. The caller frees the triple. */
char *target_choose(const Invocation *invocation, Words *arguments, Remarks *remarks);

/* Appends the flags that find the C library of the toolchain for `triple`; false if there is none.
 */
bool toolchain_add_headers(const Invocation *invocation, const char *triple, Words *arguments);
/* Appends the flags that leave only clang's own headers, such as stddef.h, to be found. */
void toolchain_add_freestanding(Words *arguments);
/* The folder of an installed GCC for `triple` that has `header`, or NULL. The caller frees it. */
char *toolchain_private_folder(const char *triple, const char *header);

#endif
