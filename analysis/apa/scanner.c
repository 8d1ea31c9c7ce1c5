/* The spelling of tokens. */
#include "analysis/apa/scanner.h"

#include <string.h>

#include "support/utf8.h"

#define NO_BREAK_SPACE "\xc2\xa0"

Scanner scanner_new(const char *path, const char *text, size_t size, Error *error) {
  return (Scanner){.path = path,
                   .next = text,
                   .end = text + size,
                   .line_start = text,
                   .line = 1,
                   .error = error};
}

void scanner_free(Scanner *scanner) { vec_free(&scanner->spelling); }

bool scanner_fail(const Scanner *scanner, TextPlace place, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  error_set(scanner->error, "%s:%u:%u: %s", scanner->path, place.line, place.column,
            text_string(&message));
  vec_free(&message);
  return false;
}

bool scanner_expected(const Scanner *scanner, const char *wanted) {
  if (scanner->token == TOKEN_LINE_END || scanner->token == TOKEN_FILE_END)
    return scanner_fail(scanner, scanner->place, "expected %s, but the line ends", wanted);
  return scanner_fail(scanner, scanner->place, "expected %s, but found `%.80s`", wanted,
                      text_string(&scanner->spelling));
}

static TextPlace here(const Scanner *scanner) {
  return (TextPlace){scanner->line, (uint32_t)(scanner->next - scanner->line_start) + 1};
}

static uint32_t code_point(const char *text, uint32_t length) {
  uint32_t point = (unsigned char)text[0] & (length == 1 ? 0x7fU : 0x7fU >> length);
  for (uint32_t i = 1; i < length; i++) point = point << 6 | ((unsigned char)text[i] & 0x3fU);
  return point;
}

/* Unicode's spaces, invisible marks, quotes, dashes and operators would hide inside a name. */
static bool is_letter(uint32_t point) {
  if (point < 0x80)
    return (point >= '0' && point <= '9') || ((point | 0x20) >= 'a' && (point | 0x20) <= 'z') ||
           (point && strchr("_.$%", (int)point));
  return point >= 0xc0 && (point < 0x2000 || point > 0x303f) && (point < 0xfe00 || point > 0xffff);
}

/* The bytes in the bare name that `text` starts with; 0 if it starts with none. */
static size_t word_length(const char *text) {
  const char *end = text;
  for (;;) {
    uint32_t length = utf8_length(end);
    if (end > text && end[0] == ':' && end[1] == ':')
      end += 2;
    else if (length && is_letter(code_point(end, length)))
      end += length;
    else
      return (size_t)(end - text);
  }
}

static bool at_line_end(const Scanner *scanner) {
  return scanner->next == scanner->end || *scanner->next == '\n' || *scanner->next == '\r';
}

static void skip_blanks(Scanner *scanner) {
  for (;;) {
    if (*scanner->next && strchr(" \t\f\v", *scanner->next))
      scanner->next++;
    else if (strncmp(scanner->next, NO_BREAK_SPACE, 2) == 0)
      scanner->next += 2;
    else
      return;
  }
}

static bool reject_character(const Scanner *scanner) {
  const char *text = scanner->next;
  uint32_t length = *text ? utf8_length(text) : 1;
  if (length == 0)
    return scanner_fail(scanner, here(scanner),
                        "the byte 0x%02x is not UTF-8; save the file as UTF-8",
                        (unsigned char)*text);
  if (*text > ' ' && *text < 0x7f)
    return scanner_fail(scanner, here(scanner), "unexpected `%c`; a name that has one needs quotes",
                        *text);
  return scanner_fail(scanner, here(scanner), "unexpected character U+%04X",
                      code_point(text, length));
}

static bool scan_escape(Scanner *scanner) {
  const char *text = scanner->next;
  if (text[1] == '"' || text[1] == '\\') {
    text_add_char(&scanner->spelling, text[1]);
    scanner->next += 2;
    return true;
  }
  char digits[3] = {0};
  for (int i = 0; i < 2 && text[1] == 'x' && text[2 + i]; i++) digits[i] = text[2 + i];
  long byte = strspn(digits, "0123456789abcdefABCDEF") == 2 ? strtol(digits, NULL, 16) : 0;
  if (byte == 0)
    return scanner_fail(scanner, here(scanner), "the escapes are \\\", \\\\, and \\x01 to \\xff");
  text_add_char(&scanner->spelling, (char)byte);
  scanner->next += 4;
  return true;
}

static bool scan_quoted(Scanner *scanner) {
  scanner->token = TOKEN_QUOTED;
  for (scanner->next++; *scanner->next != '"';) {
    if (at_line_end(scanner))
      return scanner_fail(scanner, scanner->place, "this quote is not closed");
    if (*scanner->next == '\\') {
      if (!scan_escape(scanner)) return false;
      continue;
    }
    uint32_t length = *scanner->next ? utf8_length(scanner->next) : 0;
    if (length == 0) return reject_character(scanner);
    text_add_bytes(&scanner->spelling, scanner->next, length);
    scanner->next += length;
  }
  scanner->next++;
  return scanner->spelling.count || scanner_fail(scanner, scanner->place, "a name cannot be empty");
}

static bool take(Scanner *scanner, int token, size_t length) {
  scanner->token = token;
  text_add_bytes(&scanner->spelling, scanner->next, length);
  scanner->next += length;
  return true;
}

static bool scan_line_end(Scanner *scanner) {
  while (!at_line_end(scanner)) scanner->next++;
  if (scanner->next == scanner->end) return take(scanner, TOKEN_FILE_END, 0);
  take(scanner, TOKEN_LINE_END, strncmp(scanner->next, "\r\n", 2) == 0 ? 2 : 1);
  scanner->line++;
  scanner->line_start = scanner->next;
  return true;
}

bool scan(Scanner *scanner) {
  skip_blanks(scanner);
  scanner->place = here(scanner);
  text_truncate(&scanner->spelling, 0);
  const char *text = scanner->next;
  if (at_line_end(scanner) || *text == '#') return scan_line_end(scanner);
  if (*text == '"') return scan_quoted(scanner);
  if (strncmp(text, "==", 2) == 0) return take(scanner, TOKEN_EQUALS, 2);
  if (strncmp(text, "->", 2) == 0) return take(scanner, TOKEN_ARROW, 2);
  if (*text && strchr("=&*()+-?@:,", *text)) return take(scanner, *text, 1);
  size_t length = word_length(text);
  return length ? take(scanner, TOKEN_WORD, length) : reject_character(scanner);
}

void apa_add_name(Text *out, const char *name) {
  if (name[word_length(name)] == '\0') {
    text_add(out, name);
    return;
  }
  text_add_char(out, '"');
  while (*name) {
    uint32_t length = utf8_length(name), point = length ? code_point(name, length) : 0;
    if (point < ' ' || (point >= 0x7f && point < 0xa0)) {
      text_printf(out, "\\x%02x", (unsigned char)*name++);
      continue;
    }
    if (point == '"' || point == '\\') text_add_char(out, '\\');
    text_add_bytes(out, name, length);
    name += length;
  }
  text_add_char(out, '"');
}
