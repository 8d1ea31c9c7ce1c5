/* Building strings. */
#include "support/text.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

void text_add_bytes(Text *text, const void *bytes, size_t size) {
  vec_reserve(text, text->count + size + 1);
  if (size) memcpy(text->items + text->count, bytes, size);
  text->count += (uint32_t)size;
  text->items[text->count] = '\0';
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_add_char(Text *text, char character) { text_add_bytes(text, &character, 1); }

void text_add_number(Text *text, int64_t number) {
  char digits[24], *end = digits + sizeof digits, *at = end;
  uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
  do *--at = (char)('0' + rest % 10);
  while (rest /= 10);
  if (number < 0) *--at = '-';
  text_add_bytes(text, at, (size_t)(end - at));
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
  char *formatted;
  int size = vasprintf(&formatted, format, arguments);
  if (size < 0) out_of_memory();
  text_add_bytes(text, formatted, (size_t)size);
  free(formatted);
}

void text_printf(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(text, format, arguments);
  va_end(arguments);
}

void text_truncate(Text *text, uint32_t length) {
  assert(length <= text->count);
  text->count = length;
  if (text->items) text->items[length] = '\0';
}

char *text_release(Text *text) {
  text_add_bytes(text, "", 0);
  char *string = text->items;
  *text = (Text){0};
  return string;
}

char *format_string(const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  return text_release(&text);
}
