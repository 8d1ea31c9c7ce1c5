/* Each definition of a macro counts, wherever in the file it is in force. */
#include "analysis/lower/vocabulary.h"

#include <ctype.h>
#include <string.h>

static void add_quoted(Vocabulary *vocabulary, const char *text) {
  while (*text) {
    size_t size = 0;
    while (isalnum((unsigned char)text[size]) || text[size] == '_') size++;
    if (size) strings_intern_bytes(&vocabulary->quoted, text, size);
    text += size ? size : text[0] == '\\' && text[1] ? 2 : 1;
  }
}

static void add_token(Vocabulary *vocabulary, CXTokenKind kind, const char *text) {
  if (kind == CXToken_Punctuation)
    vocabulary->pastes |= strcmp(text, "##") == 0;
  else if (kind == CXToken_Literal && strchr(text, '"'))
    add_quoted(vocabulary, text);
  else if (kind != CXToken_Comment)
    strings_intern(&vocabulary->words, text);
}

/* Also disposes of them. */
static void add_tokens(Vocabulary *vocabulary, CXTranslationUnit parsed, CXToken *tokens,
                       unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    CXString text = clang_getTokenSpelling(parsed, tokens[i]);
    add_token(vocabulary, clang_getTokenKind(tokens[i]), clang_getCString(text));
    clang_disposeString(text);
  }
  clang_disposeTokens(parsed, tokens, count);
}

static void add_text(Vocabulary *vocabulary, const Outline *outline, Stretch stretch, Map *seen) {
  CXToken *tokens;
  unsigned count = outline_tokenise(outline, stretch, &tokens);
  add_tokens(vocabulary, outline->parsed, tokens, count);
  vec_each (inclusion, &outline->inclusions)
    if (stretch_has(stretch, inclusion->directive) && outline_is_fragment(outline, inclusion) &&
        map_add(seen, file_key(inclusion->file)))
      add_text(vocabulary, outline, outline_whole_file(outline, inclusion->file), seen);
}

static void add_macro(Vocabulary *vocabulary, const Outline *outline, StringId name) {
  group_each (index, &outline->definitions, name) {
    CXToken *tokens;
    unsigned count;
    clang_tokenize(outline->parsed, clang_getCursorExtent(outline->macros.items[*index]), &tokens,
                   &count);
    add_tokens(vocabulary, outline->parsed, tokens, count);
  }
}

Vocabulary vocabulary_of(const Outline *outline, Stretch stretch) {
  Vocabulary vocabulary = {0};
  Map seen = {0};
  add_text(&vocabulary, outline, stretch, &seen);
  map_free(&seen);
  for (StringId word = 1; word < strings_count(&vocabulary.words); word++) {
    StringId macro = strings_find(&outline->macro_names, strings_get(&vocabulary.words, word));
    if (macro != NO_ID) add_macro(&vocabulary, outline, macro);
  }
  return vocabulary;
}

/* Any digit may come from __LINE__ or __COUNTER__. */
bool vocabulary_may_paste(const Vocabulary *vocabulary, const char *name) {
  size_t size = strlen(name);
  char *piece = alloc_string(name);
  bool *reached = alloc_zeroed(size + 1, sizeof *reached);
  reached[0] = true;
  for (size_t end = 1; end <= size; end++) {
    piece[end] = '\0';
    reached[end] = reached[end - 1] && isdigit((unsigned char)name[end - 1]);
    for (size_t start = 0; start < end && !reached[end]; start++)
      reached[end] = reached[start] && strings_find(&vocabulary->words, piece + start) != NO_ID;
    piece[end] = name[end];
  }
  bool can = reached[size];
  free(reached);
  free(piece);
  return can;
}

void vocabulary_free(Vocabulary *vocabulary) {
  strings_free(&vocabulary->words);
  strings_free(&vocabulary->quoted);
}
