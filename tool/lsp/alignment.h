/* Which items of a new sequence are still those of an old one. */
#ifndef CPA_TOOL_LSP_ALIGNMENT_H
#define CPA_TOOL_LSP_ALIGNMENT_H

#include "support/vec.h"

typedef struct {
  VEC(uint64_t) keys; /* Items with equal keys may be paired. */
  IdVec partners;     /* For each item, its index in the other sequence, or NO_ID. */
} Sequence;

void sequence_add(Sequence *sequence, uint64_t key);
/* Adds pairs to those that there are. */
void sequences_align(Sequence *old, Sequence *new);
void sequence_free(Sequence *sequence);

#endif
