/* Calls libclang, and keeps its first error. */
#include "analysis/lower/parse.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void parse_overlay(Parse *parse, const char *path, const char *text, size_t size) {
  vec_push(&parse->overlays,
           (struct CXUnsavedFile){alloc_string(path), alloc_copy(text, size, 1), size});
}

void parse_force_header(Parse *parse, const char *path, const char *text) {
  parse_overlay(parse, path, text, strlen(text));
  words_add_pair(&parse->arguments, "-Xclang", "-include");
  words_add_pair(&parse->arguments, "-Xclang", path);
}

/* An error in another file says where it is. */
static void place_problem(Parse *parse, CXSourceLocation location, Error *error) {
  CXFile file;
  unsigned line, column;
  clang_getExpansionLocation(location, &file, &line, &column, NULL);
  CXString name = clang_getFileName(file);
  const char *path = file ? clang_getCString(name) : NULL;
  bool is_own = path && strcmp(path, parse->file) == 0;
  parse->problem_line = is_own ? line : 0;
  if (path && !is_own)
    error_set(error, "%s:%u:%u: %s", path, line, column, parse->problem);
  else
    error_set(error, "%s", parse->problem);
  clang_disposeString(name);
}

static void keep_problem(Parse *parse, CXDiagnostic diagnostic, Error *error) {
  CXString text = clang_getDiagnosticSpelling(diagnostic);
  parse->problem = alloc_string(clang_getCString(text));
  clang_disposeString(text);
  /* It is no fault of the file, and the next would meet it too. */
  if (word_after(parse->problem, "cannot open file") && strstr(parse->problem, strerror(ENOMEM)))
    out_of_memory();
  place_problem(parse, clang_getDiagnosticLocation(diagnostic), error);
}

static bool check_diagnostics(Parse *parse, Error *error) {
  unsigned count = clang_getNumDiagnostics(parse->parsed);
  for (unsigned i = 0; !parse->problem && i < count; i++) {
    CXDiagnostic diagnostic = clang_getDiagnostic(parse->parsed, i);
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error)
      keep_problem(parse, diagnostic, error);
    clang_disposeDiagnostic(diagnostic);
  }
  return !parse->problem;
}

static void forget_result(Parse *parse) {
  clang_disposeTranslationUnit(parse->parsed);
  clang_disposeIndex(parse->index);
  free(parse->problem);
  parse->parsed = NULL;
  parse->index = NULL;
  parse->problem = NULL;
  parse->problem_line = 0;
}

bool parse_run(Parse *parse, Error *error) {
  forget_result(parse);
  if (chdir(parse->directory) != 0)
    return fail(error, "cannot enter %s: %s", parse->directory, strerror(errno));
  parse->index = clang_createIndex(parse->hide_precompiled, 0);
  enum CXErrorCode code = clang_parseTranslationUnit2(
      parse->index, parse->file, (const char *const *)parse->arguments.items,
      (int)parse->arguments.count, parse->overlays.items, parse->overlays.count,
      parse->options | CXTranslationUnit_VisitImplicitAttributes, &parse->parsed);
  if (code == CXError_Success) return check_diagnostics(parse, error);
  return fail(error, code == CXError_Crashed ? "libclang crashed"
                                             : "libclang rejected the compile command");
}

void parse_free(Parse *parse) {
  forget_result(parse);
  vec_each (overlay, &parse->overlays) {
    free((void *)overlay->Filename);
    free((void *)overlay->Contents);
  }
  vec_free(&parse->overlays);
  words_free(&parse->arguments);
}
