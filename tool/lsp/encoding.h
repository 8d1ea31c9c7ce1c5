/* Offsets in a line, as bytes and as the code units of the protocol's position encodings. */
#ifndef CPA_TOOL_LSP_ENCODING_H
#define CPA_TOOL_LSP_ENCODING_H

#include "tool/query/source.h"

typedef enum { ENCODING_UTF16, ENCODING_UTF8, ENCODING_UTF32 } Encoding;

const char *encoding_name(Encoding encoding);
/* Stops at the end of the line. A byte that is not valid UTF-8 counts as one character, as it does
 * in a legacy code page. */
uint32_t offset_after(SourceLine line, uint32_t units, Encoding encoding);

/* The characters of a text that have more bytes than units, so that no line need be scanned. */
typedef struct {
  IdVec ends;   /* The offset just past each. */
  IdVec excess; /* Of bytes over units, up to there. */
} UnitIndex;

/* Replaces the index. */
void unit_index_build(UnitIndex *index, const Text *text, Encoding encoding);
uint32_t units_before(const UnitIndex *index, uint32_t offset);
void unit_index_free(UnitIndex *index);

/* How many of the ascending offsets are at or before `offset`. */
uint32_t offsets_up_to(const IdVec *offsets, uint32_t offset);

#endif
