/* Reads the list of --source-files. */
#include "tool/diff/source_files.h"

#include <string.h>

#include "support/file.h"

enum { OCTAL_DIGITS = 3 };

/* Adds the byte that follows a backslash, and gives the length of its spelling. */
static size_t add_escaped_byte(Text *path, const char *spelling) {
  static const char letters[] = "abfnrtv", controls[] = "\a\b\f\n\r\t\v";
  if (strspn(spelling, "01234567") >= OCTAL_DIGITS) {
    char digits[OCTAL_DIGITS + 1] = {0};
    memcpy(digits, spelling, OCTAL_DIGITS);
    text_add_char(path, (char)strtoul(digits, NULL, 8));
    return OCTAL_DIGITS;
  }
  const char *letter = strchr(letters, *spelling);
  text_add_bytes(path, letter ? &controls[letter - letters] : spelling, 1);
  return 1;
}

/* git writes a name with unusual bytes as a C string. */
static void add_path(const char *line, size_t length, Strings *files) {
  while (length && (line[length - 1] == ' ' || line[length - 1] == '\t')) length--;
  bool is_quoted = length >= 2 && line[0] == '"' && line[length - 1] == '"';
  Text path = {0};
  for (size_t i = is_quoted; i < length - is_quoted; i++) {
    if (is_quoted && line[i] == '\\')
      i += add_escaped_byte(&path, line + i + 1);
    else
      text_add_char(&path, line[i]);
  }
  const char *name = text_string(&path);
  strings_intern(files, strncmp(name, "./", 2) == 0 ? name + 2 : name);
  vec_free(&path);
}

bool source_files_read(const char *list, Strings *files, Error *error) {
  Text text = {0};
  bool read = file_read_text(list, &text, error) &&
              (strlen(text_string(&text)) == text.count ||
               fail(error, "%s has a NUL byte, but must have a path on each line", list));
  for (const char *line = text_string(&text); read && *line; line += strspn(line, "\r\n")) {
    size_t length = strcspn(line, "\r\n");
    add_path(line, length, files);
    line += length;
  }
  vec_free(&text);
  return read && (strings_count(files) > 1 || fail(error, "%s lists no file", list));
}
