/* Offline variable substitution (Zhang 5.4.3): finds nodes that must have equal sets, or empty
 * ones, before any set is computed. */
#ifndef CPA_SOLVER_FAST_SUBSTITUTION_H
#define CPA_SOLVER_FAST_SUBSTITUTION_H

#include "solver/system.h"

/* For each node: itself, another node with the same set, or NO_ID if its set is empty. The
 * statements that define a replaced node add nothing. The caller frees the array. */
NodeId *substitute_variables(const System *system);

#endif
