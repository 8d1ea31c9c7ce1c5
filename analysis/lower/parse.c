/* Calls libclang, and keeps its errors. */
#include "analysis/lower/parse.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "analysis/lower/cursor.h"
#include "analysis/lower/leniency.h"

struct CXUnsavedFile *parse_find_overlay(const Parse *parse, const char *path) {
  vec_each (overlay, &parse->overlays)
    if (strcmp(overlay->Filename, path) == 0) return overlay;
  return NULL;
}

static void free_overlay(struct CXUnsavedFile *overlay) {
  free((void *)overlay->Filename);
  free((void *)overlay->Contents);
}

void parse_overlay(Parse *parse, const char *path, const char *text, size_t size) {
  struct CXUnsavedFile overlay = {alloc_string(path), alloc_copy(text, size, 1), size},
                       *earlier = parse_find_overlay(parse, path);
  if (!earlier) {
    vec_push(&parse->overlays, overlay);
    return;
  }
  free_overlay(earlier);
  *earlier = overlay;
}

void parse_force_header(Parse *parse, const char *path, const char *text) {
  parse_overlay(parse, path, text, strlen(text));
  words_add_pair(&parse->arguments, "-Xclang", "-include");
  words_add_pair(&parse->arguments, "-Xclang", path);
}

/* An error in another file says where it is. */
uint32_t parse_describe(const Parse *parse, const Problem *problem, Error *error) {
  CXFile file;
  unsigned line, column;
  clang_getExpansionLocation(problem->location, &file, &line, &column, NULL);
  CXString name = clang_getFileName(file);
  const char *path = file ? clang_getCString(name) : NULL;
  bool is_own = path && strcmp(path, parse->file) == 0;
  if (path && !is_own)
    error_set(error, "%s:%u:%u: %s", path, line, column, problem->message);
  else
    error_set(error, "%s", problem->message);
  clang_disposeString(name);
  return is_own ? line : 0;
}

static char *message_of(CXDiagnostic diagnostic) {
  CXString text = clang_getDiagnosticSpelling(diagnostic);
  char *message = as_written(clang_getCString(text));
  clang_disposeString(text);
  return message;
}

static bool follows_a_call(CXDiagnostic diagnostic) {
  CXDiagnosticSet notes = clang_getChildDiagnostics(diagnostic);
  bool found = false;
  for (unsigned i = 0; !found && i < clang_getNumDiagnosticsInSet(notes); i++) {
    char *note = message_of(clang_getDiagnosticInSet(notes, i));
    found = word_after(note, "previous implicit declaration");
    free(note);
  }
  return found;
}

static void keep_problem(Parse *parse, CXDiagnostic diagnostic, bool is_fatal) {
  char *message = message_of(diagnostic);
  /* It is no fault of the file, and the next would meet it too. */
  if (word_after(message, "cannot open file") && strstr(message, strerror(ENOMEM))) out_of_memory();
  Problem problem = {message, clang_getDiagnosticLocation(diagnostic), is_fatal,
                     follows_a_call(diagnostic)};
  if (!is_fatal && error_is_harmless(message))
    free(message);
  else if (error_drops_cleanup(message))
    vec_push(&parse->dropped_cleanups, problem);
  else
    vec_push(&parse->problems, problem);
}

static void keep_problems(Parse *parse) {
  /* Asked of the translation unit, each would cost time in the number of them all. */
  CXDiagnosticSet all = clang_getDiagnosticSetFromTU(parse->parsed);
  for (unsigned i = 0; i < clang_getNumDiagnosticsInSet(all); i++) {
    CXDiagnostic diagnostic = clang_getDiagnosticInSet(all, i);
    enum CXDiagnosticSeverity severity = clang_getDiagnosticSeverity(diagnostic);
    if (severity >= CXDiagnostic_Error)
      keep_problem(parse, diagnostic, severity == CXDiagnostic_Fatal);
  }
  clang_disposeDiagnosticSet(all);
}

static void forget_result(Parse *parse) {
  clang_disposeTranslationUnit(parse->parsed);
  clang_disposeIndex(parse->index);
  vec_each (problem, &parse->problems) free(problem->message);
  vec_free(&parse->problems);
  vec_each (problem, &parse->dropped_cleanups) free(problem->message);
  vec_free(&parse->dropped_cleanups);
  parse->parsed = NULL;
  parse->index = NULL;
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
  if (code != CXError_Success)
    return fail(error, code == CXError_Crashed ? "libclang crashed"
                                               : "libclang rejected the compile command");
  keep_problems(parse);
  return parse->problems.count == 0;
}

void parse_free(Parse *parse) {
  forget_result(parse);
  vec_each (overlay, &parse->overlays) free_overlay(overlay);
  vec_free(&parse->overlays);
  words_free(&parse->arguments);
}
