/* Runs libclang on one file, and turns its errors into a failed unit. */
#include "analysis/lower/lower.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "analysis/lower/translate.h"
#include "support/path.h"

static bool parse(const LowerRequest *request, CXIndex index, CXTranslationUnit *parsed,
                  Error *error) {
  const CompileCommand *command = request->command;
  if (chdir(command->directory) != 0)
    return fail(error, "cannot enter %s: %s", command->directory, strerror(errno));
  if (!request->source && access(command->file, R_OK) != 0)
    return fail(error, "cannot read the file: %s", strerror(errno));
  struct CXUnsavedFile source = {command->file, request->source,
                                 request->source ? strlen(request->source) : 0};
  enum CXErrorCode code = clang_parseTranslationUnit2(
      index, command->file, (const char *const *)command->arguments.items,
      (int)command->arguments.count, &source, request->source != NULL, CXTranslationUnit_None,
      parsed);
  if (code == CXError_Success) return true;
  return fail(error, code == CXError_Crashed ? "libclang crashed"
                                             : "libclang rejected the compile command");
}

static bool check_diagnostics(CXTranslationUnit parsed, Error *error) {
  bool clean = true;
  for (unsigned i = 0, count = clang_getNumDiagnostics(parsed); clean && i < count; i++) {
    CXDiagnostic diagnostic = clang_getDiagnostic(parsed, i);
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
      CXString text = clang_formatDiagnostic(diagnostic, CXDiagnostic_DisplaySourceLocation |
                                                             CXDiagnostic_DisplayColumn);
      clean = fail(error, "%s", clang_getCString(text));
      clang_disposeString(text);
    }
    clang_disposeDiagnostic(diagnostic);
  }
  return clean;
}

void lower_file(const LowerRequest *request, Unit *unit) {
  const CompileCommand *command = request->command;
  CXIndex index = clang_createIndex(0, 0);
  CXTranslationUnit parsed = NULL;
  Error error;
  unit_init(unit, command->file);
  unit->role = request->role;
  if (!parse(request, index, &parsed, &error) || !check_diagnostics(parsed, &error) ||
      translate(parsed, command->directory, unit, &error) == REFUSED) {
    unit_free(unit);
    unit_init_failed(unit, command->file, "parse-failed", error.message);
    unit->role = request->role;
  }
  clang_disposeTranslationUnit(parsed);
  clang_disposeIndex(index);
}
