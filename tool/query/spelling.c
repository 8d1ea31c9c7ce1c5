/* Scanning a line for names. This only labels and selects: no result of the analysis rests on it.
 */
#include "tool/query/spelling.h"

#include <ctype.h>
#include <string.h>

bool is_name_byte(char byte) {
  return isalnum((unsigned char)byte) || byte == '_' || byte == '$' || (unsigned char)byte >= 0x80;
}

static uint32_t name_start(SourceLine line, uint32_t at) {
  while (at > 0 && is_name_byte(line.bytes[at - 1])) at--;
  return at;
}

Span spelling_name_at(SourceLine line, uint32_t column) {
  if (column == 0 || column - 1 > line.length) return (Span){0};
  uint32_t end = column - 1, start = name_start(line, end);
  while (end < line.length && is_name_byte(line.bytes[end])) end++;
  return (Span){start, end - start};
}

Span spelling_callee(SourceLine line, const Report *report, const ReportCall *call) {
  bool ends_here = call->end_line == call->place.line && call->end_column;
  uint32_t last = ends_here && call->end_column < line.length ? call->end_column : line.length;
  Span found = {0};
  for (uint32_t column = call->place.column; column && column <= last; column++) {
    Span word = spelling_name_at(line, column);
    if (word.first + 1 != column || !word.count) continue;
    column += word.count;
    if (!spelling_equals(line, word, report_text(report, call->callee))) continue;
    found = word;
    char next = line.bytes[word.first + word.count];
    if (next != '-' && next != '.') break; /* Or it is the first `f` of `f->f()`. */
  }
  return found;
}

static uint32_t before_blanks(SourceLine line, uint32_t at) {
  while (at > 0 && isblank((unsigned char)line.bytes[at - 1])) at--;
  return at;
}

/* The start of the `[...]` or `(...)` that ends at `end`; `end` itself if there is none. */
static uint32_t group_start(SourceLine line, uint32_t end) {
  uint32_t depth = 0;
  for (uint32_t at = end; at > 0; at--) {
    char byte = line.bytes[at - 1];
    if (byte == ']' || byte == ')') depth++;
    if (depth == 0) break;
    if ((byte == '[' || byte == '(') && --depth == 0) return at - 1;
  }
  return end;
}

/* The start of the operand that the member at `member` belongs to, or `member` itself. */
static uint32_t operand_start(SourceLine line, uint32_t member) {
  uint32_t end = before_blanks(line, member);
  if (end >= 2 && memcmp(line.bytes + end - 2, "->", 2) == 0)
    end = before_blanks(line, end - 2);
  else if (end >= 1 && line.bytes[end - 1] == '.')
    end = before_blanks(line, end - 1);
  else
    return member;
  uint32_t start = end;
  while (group_start(line, start) < start) start = group_start(line, start);
  start = name_start(line, start);
  return start < end ? start : member;
}

Span spelling_chain(SourceLine line, Span name) {
  uint32_t start = name.first;
  while (operand_start(line, start) < start) start = operand_start(line, start);
  return (Span){start, name.first + name.count - start};
}

void spelling_add(Text *out, SourceLine line, Span span) {
  const char *bytes = line.bytes + span.first;
  for (uint32_t at = 0; at < span.count; at++) {
    bool parts_names =
        at > 0 && at + 1 < span.count && is_name_byte(bytes[at - 1]) && is_name_byte(bytes[at + 1]);
    if (parts_names || !isblank((unsigned char)bytes[at])) text_add_char(out, bytes[at]);
  }
}

bool spelling_equals(SourceLine line, Span span, const char *text) {
  return strlen(text) == span.count && memcmp(line.bytes + span.first, text, span.count) == 0;
}
