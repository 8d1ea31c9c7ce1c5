/* Validation by table 3-7 of the Unicode standard, which rules out overlong forms and surrogates.
 */
#include "support/utf8.h"

#include <string.h>

#define ESCAPE UTF8_REPLACEMENT "x"
#define ESCAPE_SIZE (sizeof ESCAPE - 1)

uint32_t utf8_length(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  unsigned lead = bytes[0];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (bytes[1] < low || bytes[1] > high) return 0;
  uint32_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (uint32_t i = 2; i < length; i++)
    if ((bytes[i] & 0xc0) != 0x80) return 0;
  return length;
}

void utf8_add_repaired(Text *out, const char *string) {
  while (*string) {
    const char *start = string;
    for (uint32_t length; *string && (length = utf8_length(string));) string += length;
    text_add_bytes(out, start, (size_t)(string - start));
    if (!*string) break;
    text_add(out, UTF8_REPLACEMENT);
    string++;
  }
}

/* The byte that an escape at the start of `text` stands for, or 0. */
static unsigned char escaped_byte(const char *text) {
  if (strncmp(text, ESCAPE, ESCAPE_SIZE) != 0) return 0;
  const char *digits = text + ESCAPE_SIZE;
  if (!digits[0] || !strchr("89ABCDEF", digits[0]) || !digits[1] ||
      !strchr("0123456789ABCDEF", digits[1]))
    return 0;
  return (unsigned char)strtoul((char[]){digits[0], digits[1], 0}, NULL, 16);
}

void utf8_add_escaped(Text *out, const char *string) {
  while (*string) {
    const char *start = string;
    for (uint32_t length; *string && (length = utf8_length(string)) && !escaped_byte(string);)
      string += length;
    text_add_bytes(out, start, (size_t)(string - start));
    if (*string) text_printf(out, ESCAPE "%02X", (unsigned char)*string++);
  }
}

void utf8_unescape(char *string) {
  char *from = strstr(string, ESCAPE), *to = from;
  if (!from) return;
  while (*from) {
    unsigned char byte = escaped_byte(from);
    *to++ = (char)(byte ? byte : *from);
    from += byte ? ESCAPE_SIZE + 2 : 1;
  }
  *to = '\0';
}
