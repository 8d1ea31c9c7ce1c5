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

static void keep_problem(Parse *parse, CXDiagnostic diagnostic, Error *error) {
  CXString bare = clang_getDiagnosticSpelling(diagnostic);
  CXString placed = clang_formatDiagnostic(diagnostic, CXDiagnostic_DisplaySourceLocation |
                                                           CXDiagnostic_DisplayColumn);
  parse->problem = alloc_string(clang_getCString(bare));
  /* It is no fault of the file, and the next would meet it too. */
  if (word_after(parse->problem, "cannot open file") && strstr(parse->problem, strerror(ENOMEM)))
    out_of_memory();
  error_set(error, "%s", clang_getCString(placed));
  clang_disposeString(bare);
  clang_disposeString(placed);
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
}

bool parse_run(Parse *parse, Error *error) {
  forget_result(parse);
  if (chdir(parse->directory) != 0)
    return fail(error, "cannot enter %s: %s", parse->directory, strerror(errno));
  parse->index = clang_createIndex(parse->hide_precompiled, 0);
  enum CXErrorCode code = clang_parseTranslationUnit2(
      parse->index, parse->file, (const char *const *)parse->arguments.items,
      (int)parse->arguments.count, parse->overlays.items, parse->overlays.count, parse->options,
      &parse->parsed);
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
