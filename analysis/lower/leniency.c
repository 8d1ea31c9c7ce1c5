/* libclang gives its errors no numbers, so they are known by their wording. One that is not
 * recognised still costs no more than its declaration. No mend moves a line or a column. */
#include "analysis/lower/leniency.h"

#include <string.h>

#include "analysis/lower/cursor.h"

static bool has_one_of(const char *message, const char *const phrases[], size_t count) {
  for (size_t i = 0; i < count; i++)
    if (strstr(message, phrases[i])) return true;
  return false;
}

/* The first name in quotes, or else an empty string. The caller frees it. */
static char *quoted_name(const char *message) {
  const char *quote = strchr(message, '\''), *start = quote ? quote + 1 : "";
  return format_string("%.*s", (int)strcspn(start, "'"), start);
}

/* Clang drops a faulty attribute, and these only guide warnings and the optimiser. */
static bool is_about_a_hint(const char *message) {
  static const char *const nouns[] = {"' attribute", "' parameter"};
  char *name = quoted_name(message);
  size_t size = strlen(name);
  bool is_decorated = size > 4 && word_matches(name, "__*") && word_matches(name, "*__");
  if (is_decorated) name[size - 2] = '\0';
  bool is_hint = word_matches(name + (is_decorated ? 2 : 0),
                              "alloc_align alloc_size always_inline cold deprecated error format "
                              "format_arg hot malloc no_sanitize noinline nonnull noreturn "
                              "patchable_function_entry regparm returns_nonnull sentinel tls_model "
                              "visibility warn_unused_result warning");
  free(name);
  return is_hint && *message == '\'' && has_one_of(message, nouns, COUNT_OF(nouns));
}

bool error_is_harmless(const char *message) {
  static const char *const phrases[] = {
      "#pragma visibility pop with no matching",
      "' can only appear on functions",
      "'#pragma fp_contract' can only appear",
      "a parameter list without types is only allowed",
      "cannot jump from ",
      "fallthrough annotation ",
      "initializer element is not a compile-time constant",
      "integer literal is too large",
      "pragma message requires",
      "unsuitable for global register variables",
      "visibility does not match previous declaration",
  };
  return has_one_of(message, phrases, COUNT_OF(phrases)) || is_about_a_hint(message);
}

#define CLEANUP_ERROR "'cleanup' function "

bool error_drops_cleanup(const char *message) {
  return word_after(message, CLEANUP_ERROR) && strstr(message, "' parameter has type ");
}

char *dropped_cleanup_function(const Problem *problem) {
  return quoted_name(word_after(problem->message, CLEANUP_ERROR));
}

/* Under another name, it is nothing special to clang. */
static bool disguise(Parse *parse, const char *name) {
  char *definition = format_string("-D%s=" DISGUISE "%s", name, name);
  bool is_new = !words_contain(&parse->arguments, definition);
  if (is_new) words_add(&parse->arguments, definition);
  free(definition);
  return is_new;
}

static bool declare_ahead(Parse *parse, const char *name, const char *declaration) {
  char *path = format_string("/<cpa>/declare-%s.h", name);
  bool is_new = !parse_find_overlay(parse, path);
  if (is_new) parse_force_header(parse, path, declaration);
  free(path);
  return is_new;
}

/* C11 6.7.6.3p15: whether a declaration without a prototype would conflict with the type. */
static bool needs_prototype(CXType function) {
  bool needs = function.kind == CXType_FunctionProto && clang_isFunctionTypeVariadic(function);
  for (int i = 0; i < clang_getNumArgTypes(function); i++) {
    CXType type = clang_getArgType(function, (unsigned)i);
    needs |= type.kind == CXType_Float ||
             (type.kind != CXType_Record && clang_Type_getSizeOf(type) < (long long)sizeof(int));
  }
  return needs;
}

/* GCC lets a function that was called before its declaration turn out to return void. */
static bool declare_called_function(Parse *parse, const Problem *problem, const char *name) {
  CXCursor function = clang_getCursor(parse->parsed, problem->location);
  CXType type = clang_getCanonicalType(clang_getCursorType(function));
  CXType result = clang_getResultType(type);
  if (result.kind != CXType_Void && result.kind != CXType_Invalid) return false;
  CXString spelling = clang_getTypeSpelling(type);
  char *declaration = format_string(
      "__typeof__(%s) %s;", needs_prototype(type) ? clang_getCString(spelling) : "void ()", name);
  bool is_new = declare_ahead(parse, name, declaration);
  free(declaration);
  clang_disposeString(spelling);
  return is_new;
}

/* GCC has these built in. Each stands for a type of its size. */
static bool declare_floating_type(Parse *parse, const char *name) {
  const char *like = word_matches(name, "_Float32")                        ? "float"
                     : word_matches(name, "_Float32x _Float64")            ? "double"
                     : word_matches(name, "_Float64x _Float128 __float80") ? "long double"
                                                                           : NULL;
  if (!like) return false;
  char *declaration = format_string("typedef %s %s;", like, name);
  bool is_new = declare_ahead(parse, name, declaration);
  free(declaration);
  return is_new;
}

/* Puts letters in place of an escape's backslash, or of all that is odd in a character constant. */
static bool make_plain(char *at, const char *end) {
  bool is_escape = *at == '\\', changed = false;
  for (at += !is_escape; at < end && *at != '\'' && !(is_escape && changed); at++) {
    if (*at != '\\' && (unsigned char)*at < 0x80) continue;
    *at = (char)('a' + (unsigned char)*at % 26);
    changed = true;
  }
  return changed;
}

static bool mend_literal(Parse *parse, CXSourceLocation location) {
  CXFile file;
  unsigned offset;
  size_t size = 0;
  clang_getSpellingLocation(location, &file, NULL, NULL, &offset);
  const char *text = file ? clang_getFileContents(parse->parsed, file, &size) : NULL;
  if (!text || offset >= size || !strchr("\\'", text[offset])) return false;
  CXString name = clang_getFileName(file);
  const char *path = clang_getCString(name);
  if (!parse_find_overlay(parse, path)) parse_overlay(parse, path, text, size);
  struct CXUnsavedFile *overlay = parse_find_overlay(parse, path);
  clang_disposeString(name);
  char *copy = (char *)overlay->Contents;
  return overlay->Length == size && copy[offset] == text[offset] &&
         make_plain(copy + offset, copy + size);
}

static bool mend_name(Parse *parse, const Problem *problem, const char *name) {
  static const char *const of_main[] = {"of 'main' (", "for 'main': ", "'main' is not allowed"};
  static const char *const of_builtin[] = {"builtin function '", "' as different kind of symbol"};
  const char *message = problem->message;
  if (has_one_of(message, of_main, COUNT_OF(of_main))) return disguise(parse, "main");
  if (has_one_of(message, of_builtin, COUNT_OF(of_builtin))) return disguise(parse, name);
  if (word_after(message, "conflicting types for '"))
    return problem->follows_a_call ? declare_called_function(parse, problem, name)
                                   : *name == '_' && disguise(parse, name);
  return declare_floating_type(parse, name);
}

bool mend_source(Parse *parse, const Problem *problem) {
  static const char *const of_literal[] = {"escape sequence out of range", "character too large"};
  if (has_one_of(problem->message, of_literal, COUNT_OF(of_literal)))
    return mend_literal(parse, problem->location);
  if (strstr(problem->message, " naked function"))
    return disguise(parse, "naked") && disguise(parse, "__naked__");
  char *name = quoted_name(problem->message);
  bool mended = mend_name(parse, problem, name);
  free(name);
  return mended;
}
