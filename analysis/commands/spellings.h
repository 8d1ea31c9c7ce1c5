/* Gives each flag one spelling, GCC's short one, so that the reader of flags need know no other. */
#ifndef CPA_ANALYSIS_COMMANDS_SPELLINGS_H
#define CPA_ANALYSIS_COMMANDS_SPELLINGS_H

#include "analysis/commands/invocation.h"

/* Appends `words`, which are in the syntax of the invocation's compiler, to `flags`. */
void spellings_unify(Invocation *invocation, const Words *words, Words *flags);
/* The first step of that for cl's options. One that is not understood goes to `dropped`. */
void spellings_from_msvc(Invocation *invocation, const Words *words, Words *flags);

#endif
