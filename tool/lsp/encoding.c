/* Counting code units. */
#include "tool/lsp/encoding.h"

#include "support/utf8.h"

const char *encoding_name(Encoding encoding) {
  return encoding == ENCODING_UTF8 ? "utf-8" : encoding == ENCODING_UTF32 ? "utf-32" : "utf-16";
}

static uint32_t character_size(SourceLine line, uint32_t at) {
  uint32_t size = utf8_length(line.bytes + at);
  return size ? size : 1;
}

static uint32_t character_units(uint32_t size, Encoding encoding) {
  if (encoding == ENCODING_UTF8) return size;
  return encoding == ENCODING_UTF16 && size == 4 ? 2 : 1;
}

uint32_t units_before(SourceLine line, uint32_t offset, Encoding encoding) {
  uint32_t units = 0;
  for (uint32_t at = 0; at < offset && at < line.length; at += character_size(line, at))
    units += character_units(character_size(line, at), encoding);
  return units;
}

uint32_t offset_after(SourceLine line, uint32_t units, Encoding encoding) {
  uint32_t at = 0;
  for (; at < line.length; at += character_size(line, at)) {
    uint32_t width = character_units(character_size(line, at), encoding);
    if (width > units) break;
    units -= width;
  }
  return at;
}
