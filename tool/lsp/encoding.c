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

uint32_t offset_after(SourceLine line, uint32_t units, Encoding encoding) {
  uint32_t at = 0;
  for (; at < line.length; at += character_size(line, at)) {
    uint32_t width = character_units(character_size(line, at), encoding);
    if (width > units) break;
    units -= width;
  }
  return at;
}

void unit_index_build(UnitIndex *index, const Text *text, Encoding encoding) {
  SourceLine all = {text_string(text), text->count};
  index->ends.count = index->excess.count = 0;
  for (uint32_t at = 0, excess = 0; at < all.length;) {
    uint32_t size = character_size(all, at), more = size - character_units(size, encoding);
    at += size;
    excess += more;
    if (more == 0) continue;
    vec_push(&index->ends, at);
    vec_push(&index->excess, excess);
  }
}

uint32_t offsets_up_to(const IdVec *offsets, uint32_t offset) {
  uint32_t low = 0, high = offsets->count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (offsets->items[middle] <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

uint32_t units_before(const UnitIndex *index, uint32_t offset) {
  uint32_t count = offsets_up_to(&index->ends, offset);
  return offset - (count ? index->excess.items[count - 1] : 0);
}

void unit_index_free(UnitIndex *index) {
  vec_free(&index->ends);
  vec_free(&index->excess);
}
