/* Splits text into words, by the rules of the shell, of Windows, and of files of flags. */
#include <ctype.h>
#include <string.h>

#include "analysis/commands/words.h"

static bool is_blank(char character) { return character && strchr(" \t\r\n\v\f", character); }

/* The size of a backslash that joins two lines, with its line end; 0 for anything else. */
static size_t continuation_size(const char *at) {
  if (word_after(at, "\\\n")) return 2;
  return word_after(at, "\\\r\n") ? 3 : 0;
}

static const char *skip_blanks(const char *at) {
  while (is_blank(*at) || continuation_size(at)) at++;
  return at;
}

/* A `;` inside a word is text: some tools join arguments without quoting them. */
static bool ends_command(const char *at) { return at[0] == ';' && (!at[1] || is_blank(at[1])); }

static bool shell_escapes(char quote, char next) {
  return !quote || (quote == '"' && strchr("$`\"\\", next));
}

/* Some tools quote nothing, as in `-I/home/fred's`. An apostrophe inside a name is text if it has
 * no mate, or if the mate lies in a later flag and does not end it. */
static bool is_bare_apostrophe(const char *start, const char *at) {
  unsigned char before = at > start ? (unsigned char)at[-1] : 0;
  if (*at != '\'' || !(isalnum(before) || before >= 0x80)) return false;
  const char *mate = strchr(at + 1, '\'');
  if (!mate) return true;
  bool spans_words = is_blank(mate[-1]) || memmem(at, (size_t)(mate - at), " -", 2);
  return spans_words && !is_blank(mate[1]) && !strchr("'\"\\;", mate[1]);
}

/* Reads one word and gives what follows it, or NULL when a quote is left open. */
static const char *read_word(const char *at, bool shell, Text *word) {
  char quote = 0;
  const char *start = at;
  while (*at && (quote || !(is_blank(*at) || (shell && ends_command(at))))) {
    if (shell && quote != '\'' && continuation_size(at)) {
      at += continuation_size(at);
    } else if (at[0] == '\\' && at[1] && (!shell || shell_escapes(quote, at[1]))) {
      text_add_char(word, at[1]);
      at += 2;
    } else if (*at == quote) {
      quote = 0;
      at++;
    } else if (!quote && (*at == '"' || *at == '\'') && !(shell && is_bare_apostrophe(start, at))) {
      quote = *at++;
    } else {
      text_add_char(word, *at++);
    }
  }
  return quote && shell ? NULL : at;
}

static bool split(const char *at, bool shell, Words *words) {
  while (at && *(at = skip_blanks(at))) {
    Text word = {0};
    if (shell && ends_command(at))
      text_add_char(&word, *at++);
    else
      at = read_word(at, shell, &word);
    vec_push(words, text_release(&word));
  }
  return at != NULL;
}

bool words_split_shell(const char *text, Words *words) { return split(text, true, words); }

void words_split_response(const char *text, Words *words) { (void)split(text, false, words); }

void words_split_config(const char *text, Words *words) {
  const char *at = text;
  while (*(at = skip_blanks(at))) {
    Text line = {0};
    bool is_comment = *at == '#';
    while (*at && *at != '\n') {
      size_t joint = is_comment ? 0 : continuation_size(at);
      if (!joint) text_add_char(&line, *at);
      at += joint ? joint : 1;
    }
    if (!is_comment) words_split_response(text_string(&line), words);
    vec_free(&line);
  }
}

/* Backslashes are text, except before a quote, where each pair stands for one. */
static const char *read_windows_word(const char *at, Text *word) {
  bool quoted = false;
  while (*at && (quoted || !is_blank(*at))) {
    size_t slashes = strspn(at, "\\");
    if (at[slashes] != '"') {
      size_t size = slashes ? slashes : 1;
      text_add_bytes(word, at, size);
      at += size;
      continue;
    }
    text_add_bytes(word, at, slashes / 2);
    at += slashes + 1;
    bool doubled = slashes % 2 == 0 && quoted && *at == '"';
    at += doubled;
    if (slashes % 2 || doubled)
      text_add_char(word, '"');
    else
      quoted = !quoted;
  }
  return at;
}

void words_split_windows(const char *text, Words *words) {
  const char *at = text;
  while (*(at = skip_blanks(at))) {
    Text word = {0};
    at = read_windows_word(at, &word);
    vec_push(words, text_release(&word));
  }
}
