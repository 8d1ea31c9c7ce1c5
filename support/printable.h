/* Names and messages made safe to show on one line of a terminal or a log. */
#ifndef CPA_SUPPORT_PRINTABLE_H
#define CPA_SUPPORT_PRINTABLE_H

#include "support/text.h"

/* Appends `string`, with \xNN for the bytes of control characters and of invalid UTF-8. */
void text_add_printable(Text *out, const char *string);
/* Undoes that, in place. A backslash of the text's own may be mistaken for an escape. */
void printable_unescape(char *string);

#endif
