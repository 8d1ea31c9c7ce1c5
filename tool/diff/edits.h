/* Which lines were edited between two reports, as far as the reports can tell. */
#ifndef CPA_TOOL_DIFF_EDITS_H
#define CPA_TOOL_DIFF_EDITS_H

#include "tool/diff/listing.h"

typedef struct {
  Listing old, new;
  bool has_outlines; /* Otherwise only definitions and calls are listed. */
} Edits;

Edits edits_find(const Report *old, const Report *new, Strings *names);
/* Where a place of the old source is in the new: its line, what replaced that, or the gap that it
 * left. Zeroed if its file is gone. */
SourcePlace edits_follow(const Edits *edits, SourcePlace place);
void edits_free(Edits *edits);

#endif
