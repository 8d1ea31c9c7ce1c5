/* Word lists, and patterns for words. */
#include "analysis/commands/words.h"

#include <ctype.h>
#include <string.h>

void words_add(Words *words, const char *word) { vec_push(words, alloc_string(word)); }

void words_add_pieces(Words *words, const char *text, const char *separators) {
  char *copy = alloc_string(text), *rest = copy;
  while (rest) words_add(words, strsep(&rest, separators));
  free(copy);
}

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

bool word_is_plain(const char *word, const char *punctuation) {
  for (const char *at = word; *at; at++)
    if (!isalnum((unsigned char)*at) && !strchr(punctuation, *at)) return false;
  return true;
}
