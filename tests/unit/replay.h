/* An independent check of witnesses, which shares nothing with the search that finds them. */
#ifndef CPA_TESTS_UNIT_REPLAY_H
#define CPA_TESTS_UNIT_REPLAY_H

#include "solver/witness/witness.h"

/* Whether running the witness's statements in order, from empty sets, gives the goal. It reads
 * nothing else of the witness (Pavlogiannis, section 2.1). */
bool witness_replays(System *system, const Witness *witness, Fact goal);
/* Whether each inference follows by its statement from the earlier ones that it names. */
bool witness_follows(System *system, const Witness *witness);

#endif
