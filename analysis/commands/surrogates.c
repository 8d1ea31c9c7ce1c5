/* Rewrites JSON's strings in place. One that gets shorter is followed by spaces. */
#include "analysis/commands/surrogates.h"

#include <ctype.h>
#include <string.h>

enum { ESCAPE_SIZE = 6 };

/* The code unit of the \uXXXX at `at`, or 0. */
static unsigned escaped_unit(const char *at) {
  if (at[0] != '\\' || at[1] != 'u') return 0;
  for (int i = 2; i < ESCAPE_SIZE; i++)
    if (!isxdigit((unsigned char)at[i])) return 0;
  char digits[] = {at[2], at[3], at[4], at[5], '\0'};
  return (unsigned)strtoul(digits, NULL, 16);
}

static bool is_high(unsigned unit) { return unit >= 0xd800 && unit < 0xdc00; }
static bool is_low(unsigned unit) { return unit >= 0xdc00 && unit < 0xe000; }

/* `at` follows an opening quote. Gives what follows the closing one. */
static char *rewrite_string(char *at) {
  char *to = at;
  for (bool closed = false; *at && !closed;) {
    unsigned unit = escaped_unit(at);
    size_t size = at[0] == '\\' && at[1] ? 2 : 1;
    if (is_high(unit) && is_low(escaped_unit(at + ESCAPE_SIZE))) {
      size = 2 * (size_t)ESCAPE_SIZE;
    } else if (unit >= 0xdc80 && unit <= 0xdcff) {
      *to++ = (char)(unit & 0xff);
      at += ESCAPE_SIZE;
      continue;
    } else if (is_high(unit) || is_low(unit)) {
      at[2] = at[3] = at[4] = 'f';
      at[5] = 'd';
    }
    closed = *at == '"';
    while (size--) *to++ = *at++;
  }
  memset(to, ' ', (size_t)(at - to));
  return at;
}

void surrogates_replace_lone(Text *json) {
  if (!strstr(text_string(json), "\\ud") && !strstr(text_string(json), "\\uD")) return;
  for (char *at = json->items; (at = strchr(at, '"'));) at = rewrite_string(at + 1);
}
