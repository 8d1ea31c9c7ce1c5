/* libclang does not tell which pragmas ran, and one may come from a macro. So a pragma's words
 * count wherever they stand, in any file or flag. A false alarm only costs time. */
#include "analysis/lower/pragmas.h"

#include <string.h>

static bool has_word(const char *text, size_t size, const char *word) {
  return memmem(text, size, word, strlen(word)) != NULL;
}

static bool has_clang_pragma(const char *text, size_t size) {
  static const char opener[] = "clang";
  const char *end = text + size;
  for (const char *at = text; (at = memmem(at, (size_t)(end - at), opener, strlen(opener)));) {
    at += strlen(opener);
    while (at < end && strchr(" \t\\\r\n", *at)) at++;
    char next[sizeof "attribute"] = {0};
    memcpy(next, at, (size_t)(end - at) < sizeof next ? (size_t)(end - at) : sizeof next - 1);
    if (word_matches(next, "attribute section*")) return true;
  }
  return false;
}

/* Those that clang saves are pack, ms_struct, weak, once, poison, diagnostic and the ones on
 * floating point. A pushed visibility is lost too, but that can be probed for. */
static bool names_lost_pragma(const char *text, size_t size) {
  static const char *const names[] = {"push_macro", "redefine_extname", "include_alias",
                                      "alloc_text", "bss_seg",          "code_seg",
                                      "const_seg",  "data_seg"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (has_word(text, size, names[i])) return true;
  return has_clang_pragma(text, size);
}

typedef struct {
  CXTranslationUnit parsed;
  bool found;
} Search;

static void search_file(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData data) {
  (void)stack, (void)depth;
  Search *search = data;
  size_t size = 0;
  const char *text = search->found ? NULL : clang_getFileContents(search->parsed, file, &size);
  search->found |= text && names_lost_pragma(text, size);
}

bool may_have_lost_pragma(const Parse *parse) {
  Search search = {parse->parsed, false};
  vec_each (argument, &parse->arguments)
    search.found |= names_lost_pragma(*argument, strlen(*argument));
  clang_getInclusions(parse->parsed, search_file, &search);
  return search.found;
}
