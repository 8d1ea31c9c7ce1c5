/* UTF-8 in text that may not be valid, such as file names and source code. */
#ifndef CPA_SUPPORT_UTF8_H
#define CPA_SUPPORT_UTF8_H

#include "support/text.h"

#define UTF8_REPLACEMENT "\xef\xbf\xbd" /* U+FFFD */

/* The bytes in the character at the start of a NUL-terminated string; 0 if it is not valid. */
uint32_t utf8_length(const char *text);
/* Appends `string`, with U+FFFD for each byte that is not part of a valid character. */
void utf8_add_repaired(Text *out, const char *string);
/* The same for a name, which must stay distinct: U+FFFD is followed by `x` and the byte's two hex
 * digits. A U+FFFD of the name's own that would read as such an escape is itself escaped. */
void utf8_add_escaped(Text *out, const char *string);
/* Undoes that, in place. */
void utf8_unescape(char *string);

#endif
