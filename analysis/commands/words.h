/* Lists of command-line words, and the ways in which text is split into them. */
#ifndef CPA_ANALYSIS_COMMANDS_WORDS_H
#define CPA_ANALYSIS_COMMANDS_WORDS_H

#include "support/text.h"

typedef VEC(char *) Words;

/* These copy the words; words_free releases the copies. */
void words_add(Words *words, const char *word);
void words_add_pair(Words *words, const char *option, const char *value);
void words_add_pieces(Words *words, const char *text, const char *separators);
void words_append(Words *words, const Words *more);
void words_sort_unique(Words *words);
void words_free(Words *words);

bool words_contain(const Words *words, const char *word);
int words_compare(const Words *a, const Words *b);

/* Splits as a POSIX shell does, without expanding anything. False when a quote is left open. */
bool words_split_shell(const char *text, Words *words);
/* Splits as GCC splits a response file, where a backslash escapes even inside single quotes. */
void words_split_response(const char *text, Words *words);
/* Splits as clang splits a configuration file, which also has comments and continued lines. */
void words_split_config(const char *text, Words *words);
/* Splits as a Windows program splits its command line. */
void words_split_windows(const char *text, Words *words);

/* What follows `prefix` in `word`, or NULL when the word starts otherwise. */
const char *word_after(const char *word, const char *prefix);
/* Whether `word` matches one of the space-separated `patterns`. A pattern is a whole word, or
 * has a `*` at its start or end that stands for any text. */
bool word_matches(const char *word, const char *patterns);
/* Whether `word` has only ASCII letters, digits and the given `punctuation`. */
bool word_is_plain(const char *word, const char *punctuation);

/* The word after the one at `at`; empty after the last. */
static inline const char *words_next(const Words *words, uint32_t at) {
  return at + 1 < words->count ? words->items[at + 1] : "";
}

#endif
