/* Offsets in a line, as bytes and as the code units of the protocol's position encodings. */
#ifndef CPA_TOOL_LSP_ENCODING_H
#define CPA_TOOL_LSP_ENCODING_H

#include "tool/query/source.h"

typedef enum { ENCODING_UTF16, ENCODING_UTF8, ENCODING_UTF32 } Encoding;

const char *encoding_name(Encoding encoding);
/* Both stop at the end of the line. A byte that is not valid UTF-8 counts as one character, as it
 * does in a legacy code page. */
uint32_t units_before(SourceLine line, uint32_t offset, Encoding encoding);
uint32_t offset_after(SourceLine line, uint32_t units, Encoding encoding);

#endif
