/* The base protocol's headers. */
#include "tool/lsp/framing.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define LENGTH_FIELD "content-length:"

enum {
  FIELD_SIZE = sizeof LENGTH_FIELD - 1,
  LONGEST_HEADER = 4096,
  LONGEST_BODY = 1 << 29,
};

static void drop(Text *input, uint32_t count) {
  if (count == 0) return;
  memmove(input->items, input->items + count, input->count - count);
  text_truncate(input, input->count - count);
}

/* Drops the bytes before the length field, keeping any that may be the start of one. */
static bool seek_length_field(Text *input) {
  uint32_t at = 0;
  while (at + FIELD_SIZE <= input->count &&
         strncasecmp(input->items + at, LENGTH_FIELD, FIELD_SIZE) != 0)
    at++;
  drop(input, at);
  return input->count >= FIELD_SIZE;
}

/* Just past the empty line that ends the header; 0 if that has not come. */
static uint32_t header_end(const Text *input) {
  for (uint32_t at = FIELD_SIZE; at < input->count && at < LONGEST_HEADER; at++) {
    const char *here = input->items + at;
    if (*here == '\n' && (here[-1] == '\n' || (here[-1] == '\r' && here[-2] == '\n')))
      return at + 1;
  }
  return 0;
}

static bool parse_length(const char *text, uint32_t *length) {
  text += strspn(text, " \t");
  if (!isdigit((unsigned char)*text)) return false;
  char *end;
  unsigned long long value = strtoull(text, &end, 10);
  end += strspn(end, " \t");
  *length = (uint32_t)value;
  return value <= LONGEST_BODY && (*end == '\r' || *end == '\n');
}

FrameStatus frame_take(Text *input, Text *body) {
  if (!seek_length_field(input)) return FRAME_INCOMPLETE;
  uint32_t start = header_end(input), length;
  if (start == 0 && input->count < LONGEST_HEADER) return FRAME_INCOMPLETE;
  if (start == 0 || !parse_length(input->items + FIELD_SIZE, &length)) {
    drop(input, FIELD_SIZE);
    return FRAME_MALFORMED;
  }
  if (input->count - start < length) return FRAME_INCOMPLETE;
  text_truncate(body, 0);
  text_add_bytes(body, input->items + start, length);
  drop(input, start + length);
  return FRAME_MESSAGE;
}
