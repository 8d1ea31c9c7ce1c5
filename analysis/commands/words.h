/* Lists of command-line words, and the two ways in which text is split into them. */
#ifndef CPA_ANALYSIS_COMMANDS_WORDS_H
#define CPA_ANALYSIS_COMMANDS_WORDS_H

#include "support/text.h"

typedef VEC(char *) Words;

/* These copy the words; words_free releases the copies. */
void words_add(Words *words, const char *word);
void words_add_pair(Words *words, const char *option, const char *value);
void words_append(Words *words, const Words *more);
void words_sort_unique(Words *words);
void words_free(Words *words);

bool words_contain(const Words *words, const char *word);
int words_compare(const Words *a, const Words *b);

/* Splits as a POSIX shell does, without expanding anything. False when a quote is left open. */
bool words_split_shell(const char *text, Words *words);
/* Splits as GCC splits a response file, where a backslash escapes even inside single quotes. */
void words_split_response(const char *text, Words *words);

/* What follows `prefix` in `word`, or NULL when the word starts otherwise. */
const char *word_after(const char *word, const char *prefix);
/* Whether `word` matches one of the space-separated `patterns`. A pattern is a whole word, or
 * has a `*` at its start or end that stands for any text. */
bool word_matches(const char *word, const char *patterns);

#endif
