/* Word lists, and splitting by the rules of the shell and of response files. */
#include "analysis/commands/words.h"

#include <string.h>

void words_add(Words *words, const char *word) { vec_push(words, alloc_string(word)); }

void words_add_pair(Words *words, const char *option, const char *value) {
  words_add(words, option);
  words_add(words, value);
}

void words_append(Words *words, const Words *more) {
  vec_each (word, more) words_add(words, *word);
}

static int compare_words(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

void words_sort_unique(Words *words) {
  vec_sort(words, compare_words);
  uint32_t kept = 0;
  vec_each (word, words) {
    if (kept > 0 && strcmp(words->items[kept - 1], *word) == 0)
      free(*word);
    else
      words->items[kept++] = *word;
  }
  words->count = kept;
}

void words_free(Words *words) {
  vec_each (word, words) free(*word);
  vec_free(words);
}

bool words_contain(const Words *words, const char *word) {
  vec_each (other, words) {
    if (strcmp(*other, word) == 0) return true;
  }
  return false;
}

int words_compare(const Words *a, const Words *b) {
  for (uint32_t i = 0; i < a->count && i < b->count; i++) {
    int order = strcmp(a->items[i], b->items[i]);
    if (order) return order;
  }
  return (a->count > b->count) - (a->count < b->count);
}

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

/* Reads one word and gives what follows it, or NULL when a quote is left open. */
static const char *read_word(const char *at, bool shell, Text *word) {
  char quote = 0;
  while (*at && (quote || !(is_blank(*at) || (shell && ends_command(at))))) {
    if (shell && quote != '\'' && continuation_size(at)) {
      at += continuation_size(at);
    } else if (at[0] == '\\' && at[1] && (!shell || shell_escapes(quote, at[1]))) {
      text_add_char(word, at[1]);
      at += 2;
    } else if (*at == quote) {
      quote = 0;
      at++;
    } else if (!quote && (*at == '"' || *at == '\'')) {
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

const char *word_after(const char *word, const char *prefix) {
  size_t length = strlen(prefix);
  return strncmp(word, prefix, length) == 0 ? word + length : NULL;
}

static bool matches_one(const char *word, size_t length, const char *pattern, size_t size) {
  if (pattern[size - 1] == '*') return strncmp(word, pattern, size - 1) == 0;
  if (pattern[0] == '*')
    return length + 1 >= size && memcmp(word + length + 1 - size, pattern + 1, size - 1) == 0;
  return length == size && memcmp(word, pattern, size) == 0;
}

bool word_matches(const char *word, const char *patterns) {
  size_t length = strlen(word);
  while (*patterns) {
    size_t size = strcspn(patterns, " ");
    if (size && matches_one(word, length, patterns, size)) return true;
    patterns += size + (patterns[size] == ' ');
  }
  return false;
}
