/* Escapes what a terminal would obey rather than show. */
#include "support/printable.h"

#include <ctype.h>

#include "support/utf8.h"

/* C0, DEL and C1; and U+2028 to U+202E and U+2066 to U+2069, which break or reorder a line. */
static bool is_control(const unsigned char *bytes) {
  if (bytes[0] < 0x80) return bytes[0] < ' ' || bytes[0] == 0x7f;
  if (bytes[0] == 0xc2) return bytes[1] < 0xa0;
  if (bytes[0] != 0xe2) return false;
  return (bytes[1] == 0x80 && bytes[2] >= 0xa8 && bytes[2] <= 0xae) ||
         (bytes[1] == 0x81 && bytes[2] >= 0xa6 && bytes[2] <= 0xa9);
}

void text_add_printable(Text *out, const char *string) {
  while (*string) {
    const char *start = string;
    uint32_t length;
    while ((length = utf8_length(string)) && !is_control((const unsigned char *)string))
      string += length;
    text_add_bytes(out, start, (size_t)(string - start));
    if (*string) text_printf(out, "\\x%02x", (unsigned char)*string++);
  }
}

void printable_unescape(char *string) {
  for (const char *from = string; *from; string++) {
    bool is_escape = from[0] == '\\' && from[1] == 'x' && isxdigit((unsigned char)from[2]) &&
                     isxdigit((unsigned char)from[3]);
    *string = (char)(is_escape ? strtol((char[]){from[2], from[3], 0}, NULL, 16) : *from);
    from += is_escape ? 4 : 1;
  }
  *string = '\0';
}
