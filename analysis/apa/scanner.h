/* Cuts constraint text into tokens, one ahead of the parser. */
#ifndef CPA_ANALYSIS_APA_SCANNER_H
#define CPA_ANALYSIS_APA_SCANNER_H

#include "support/error.h"

/* Any other token is one character, which is its kind. */
enum { TOKEN_WORD = 256, TOKEN_QUOTED, TOKEN_EQUALS, TOKEN_ARROW, TOKEN_LINE_END, TOKEN_FILE_END };

typedef struct {
  uint32_t line, column;
} TextPlace;

typedef struct {
  const char *path;
  const char *next, *end, *line_start;
  uint32_t line;
  Error *error;
  int token;
  TextPlace place;
  Text spelling; /* Of the token; for a quoted name, what it stands for. */
} Scanner;

Scanner scanner_new(const char *path, const char *text, size_t size, Error *error);
/* Moves to the next token. */
bool scan(Scanner *scanner);
void scanner_free(Scanner *scanner);

/* Both set the error and give false. */
bool scanner_fail(const Scanner *scanner, TextPlace place, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool scanner_expected(const Scanner *scanner, const char *wanted);

/* Appends a name as the scanner would read it back, in quotes if it needs them. */
void apa_add_name(Text *out, const char *name);

#endif
