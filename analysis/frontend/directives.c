/* Just enough of C17 5.1.1.2, phases 2 and 3, to compare the tops of files. Stopping early is
 * always safe, so this gives up on whatever is unusual. */
#include "analysis/frontend/directives.h"

#include <string.h>

#include "analysis/commands/words.h"

typedef struct {
  const char *at; /* In NUL-terminated text. */
  bool stopped;
} Scanner;

/* The next character once lines are spliced, and 0 when there is no going on. */
static char peek(Scanner *scanner) {
  const char *at = scanner->at;
  while (at[0] == '\\' && (at[1] == '\n' || (at[1] == '\r' && at[2] == '\n')))
    at += at[1] == '\n' ? 2 : 3;
  if (at[0] == '\r' && at[1] == '\n') at++;
  scanner->at = at;
  bool loose_splice = at[0] == '\\' && strchr("\r\n", at[1 + strspn(at + 1, " \t\f\v")]);
  bool trigraph = at[0] == '?' && at[1] == '?' && at[2] && strchr("=/'()!<>-", at[2]);
  scanner->stopped |= !*at || *at == '\r' || loose_splice || trigraph;
  return (char)(scanner->stopped ? '\0' : *at);
}

static char next(Scanner *scanner) {
  char character = peek(scanner);
  if (character) scanner->at++;
  return character;
}

/* After a slash. False when that starts no comment. */
static bool skip_comment(Scanner *scanner) {
  if (peek(scanner) == '/') {
    while (peek(scanner) && peek(scanner) != '\n') next(scanner);
    return true;
  }
  if (peek(scanner) != '*') return false;
  next(scanner);
  for (char character; (character = next(scanner));)
    if (character == '*' && peek(scanner) == '/') break;
  next(scanner);
  return true;
}

/* After the opening character. */
static void copy_quoted(Scanner *scanner, char closer, Text *line) {
  for (bool escaped = false;;) {
    char character = next(scanner);
    scanner->stopped |= character == '\n';
    if (scanner->stopped) return;
    text_add_char(line, character);
    if (character == closer && !escaped) return;
    escaped = character == '\\' && !escaped;
  }
}

static bool expects_header_name(const Text *line) {
  return word_matches(line->items, "#include<") || strcmp(line->items, "#include <") == 0 ||
         (strstr(line->items, "__has_") && word_matches(line->items, "*(<"));
}

/* An empty line when it has only comments. False for code. */
static bool read_line(Scanner *scanner, Text *line) {
  text_truncate(line, 0);
  bool spaced = false;
  for (char character; (character = next(scanner)) && character != '\n';) {
    if (strchr(" \t\f\v", character) || (character == '/' && skip_comment(scanner))) {
      spaced = true;
      continue;
    }
    if (line->count == 0 && character != '#') return false;
    if (spaced && line->count > 1) text_add_char(line, ' ');
    spaced = false;
    text_add_char(line, character);
    if (character == '"' || character == '\'') copy_quoted(scanner, character, line);
    if (character == '<' && expects_header_name(line)) copy_quoted(scanner, '>', line);
  }
  return !scanner->stopped;
}

static bool is_directive(const Text *line, const char *names) {
  char name[16] = {0};
  size_t size = strspn(line->items + 1, "abcdefghijklmnopqrstuvwxyz_");
  if (size == 0 || size >= sizeof name) return false;
  memcpy(name, line->items + 1, size);
  return word_matches(name, names);
}

typedef struct {
  int depth;
  bool has_include;
} Nesting;

static bool add_line(const Text *line, Nesting *nesting, DirectiveStep *step) {
  bool includes = is_directive(line, "include"), defines = is_directive(line, "define undef");
  if (is_directive(line, "if ifdef ifndef"))
    nesting->depth++;
  else if (is_directive(line, "endif"))
    nesting->depth--;
  else if (!includes && !defines && !is_directive(line, "elif else error warning"))
    return false;
  if (nesting->depth < 0 || (!defines && strstr(line->items, "__LINE__"))) return false;
  nesting->has_include |= includes;
  step->uses_folder |= includes ? !word_matches(line->items, "*>") : is_directive(line, "if elif");
  text_add_bytes(&step->text, line->items, line->count);
  text_add_char(&step->text, '\n');
  return true;
}

bool directives_next(const Text *source, uint32_t *position, DirectiveStep *step) {
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  const char *start = text_string(source);
  Scanner scanner = {.at = start + *position};
  if (*position == 0 && word_after(start, byte_order_mark)) scanner.at += strlen(byte_order_mark);
  text_truncate(&step->text, 0);
  step->uses_folder = false;
  Nesting nesting = {0};
  Text line = {0};
  bool going = true;
  while (going && (nesting.depth > 0 || !nesting.has_include))
    going = read_line(&scanner, &line) && (line.count == 0 || add_line(&line, &nesting, step));
  vec_free(&line);
  if (going) *position = (uint32_t)(scanner.at - start);
  return going;
}
