/* Offline variable substitution: finds nodes that must have equal sets, or empty ones, before any
 * set is computed. It extends the rule for a node with one source (Zhang 6.1, optimization 3). */
#ifndef CPA_SOLVER_FAST_SUBSTITUTION_H
#define CPA_SOLVER_FAST_SUBSTITUTION_H

#include "solver/system.h"

/* For each node: itself, another node with the same set, or NO_ID if its set is empty. The
 * statements that define a replaced node add nothing. The caller frees the array. */
NodeId *substitute_variables(const System *system);

#endif
