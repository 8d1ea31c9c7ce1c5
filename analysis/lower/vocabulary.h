/* The words of a stretch of source, with those of the macros and files that it draws on. They tell
 * what code may refer to where its syntax tree is lost. */
#ifndef CPA_ANALYSIS_LOWER_VOCABULARY_H
#define CPA_ANALYSIS_LOWER_VOCABULARY_H

#include "analysis/lower/outline.h"

typedef struct {
  Strings words;
  Strings quoted; /* Those in string literals, where assembly or an attribute may name a symbol. */
  bool pastes;    /* A macro among them joins words into new ones. */
} Vocabulary;

Vocabulary vocabulary_of(const Outline *outline, Stretch stretch);
/* Whether the name could be pasted together from the words. */
bool vocabulary_may_paste(const Vocabulary *vocabulary, const char *name);
void vocabulary_free(Vocabulary *vocabulary);

#endif
