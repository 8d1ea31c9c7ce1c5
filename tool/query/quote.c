/* A line is quoted without its indentation; of a long one, the part around the column. */
#include "tool/query/quote.h"

#include <ctype.h>

#include "support/utf8.h"

enum { QUOTE_WIDTH = 160 }; /* Generated code has lines of any length. */

static bool is_continuation(char byte) { return ((unsigned char)byte & 0xc0) == 0x80; }

static void add_quote(Sources *sources, SourcePlace place, Text *out) {
  if (!place.file) return;
  SourceLine line = sources_line(sources, place);
  uint32_t start = 0, end = line.length;
  while (start < end && isspace((unsigned char)line.bytes[start])) start++;
  while (end > start && isspace((unsigned char)line.bytes[end - 1])) end--;
  uint32_t first = start, last = end;
  if (end - start > QUOTE_WIDTH && place.column > start + QUOTE_WIDTH / 2 && place.column <= end)
    first = place.column - QUOTE_WIDTH / 2;
  if (last - first > QUOTE_WIDTH) last = first + QUOTE_WIDTH;
  while (first > start && is_continuation(line.bytes[first])) first--;
  while (last < end && is_continuation(line.bytes[last])) last++;
  if (first > start) text_add(out, "...");
  for (uint32_t i = first; i < last; i++)
    text_add_char(out,
                  (char)(line.bytes[i] == '\t' || line.bytes[i] == '\0' ? ' ' : line.bytes[i]));
  if (last < end) text_add(out, "...");
}

void listing_quote(Listing *listing, SourcePlace place) {
  Text text = {0};
  text_add(&text, "    ");
  uint32_t indent = text.count;
  add_quote(listing->sources, place, &text);
  if (text.count > indent) listing_remark(listing, (SourcePlace){0}, text_string(&text));
  vec_free(&text);
}

void json_put_quote(Sources *sources, SourcePlace place, cJSON *json) {
  if (!on_disk(sources->report, place).file) return;
  Text quote = {0}, valid = {0};
  add_quote(sources, place, &quote);
  utf8_add_repaired(&valid, text_string(&quote));
  json_put_string(json, "file", report_text(sources->report, place.file));
  json_put_number(json, "line", place.line);
  json_put_number(json, "column", place.column);
  json_put_string(json, "text", text_string(&valid));
  vec_free(&quote);
  vec_free(&valid);
}
