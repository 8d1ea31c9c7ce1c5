/* libclang saves only to a named file, which it makes beside that name and then renames. So it is
 * given a made-up name that holds the descriptor, and this program's `open` and `rename`, which the
 * dynamic linker prefers to the C library's, play along. If they are not called, the save fails. */
#include "analysis/lower/saving.h"

#include <fcntl.h>
#include <stdio.h>

#include "analysis/commands/words.h"
#include "analysis/lower/libclang.h"

#define SAVING_FOLDER "/<cpa>/saving/"

bool save_to_descriptor(CXTranslationUnit parsed, int descriptor) {
  char *path = format_string(SAVING_FOLDER "%d.pch", descriptor);
  int result = clang_saveTranslationUnit(parsed, path, CXSaveTranslationUnit_None);
  free(path);
  return result == CXSaveError_None;
}

int saving_descriptor(const char *path) {
  const char *number = word_after(path, SAVING_FOLDER);
  return number ? (int)strtol(number, NULL, 10) : -1;
}

int saving_rename(const char *from, const char *to) __asm__("rename");

int saving_rename(const char *from, const char *to) {
  return saving_descriptor(from) >= 0 ? 0 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
