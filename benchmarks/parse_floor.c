/* The parse floor: libclang parses every file of a database, with the arguments that cpa gives it,
 * in several processes and largest first, and nothing else is done. */
#include "analysis/commands/commands.h"

#include <clang-c/Index.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static off_t source_size(const CompileCommand *command) {
  struct stat status;
  return stat(command->file, &status) == 0 ? status.st_size : 0;
}

static int largest_first(const void *left, const void *right) {
  off_t difference = source_size(right) - source_size(left);
  return (difference > 0) - (difference < 0);
}

static bool has_error(CXTranslationUnit unit) {
  bool found = false;
  for (unsigned i = 0; !found && i < clang_getNumDiagnostics(unit); i++) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit, i);
    found = clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error;
    clang_disposeDiagnostic(diagnostic);
  }
  return found;
}

/* A file with errors would make the floor too low, so it fails the run. */
static bool parse(CXIndex index, const CompileCommand *command) {
  if (chdir(command->directory) != 0) return false;
  CXTranslationUnit unit = clang_parseTranslationUnit(
      index, command->file, (const char *const *)command->arguments.items,
      (int)command->arguments.count, NULL, 0, CXTranslationUnit_None);
  bool parsed = unit && !has_error(unit);
  clang_disposeTranslationUnit(unit);
  return parsed;
}

static int work(const CommandList *list, atomic_uint *next) {
  int status = EXIT_SUCCESS;
  CXIndex index = clang_createIndex(0, 1);
  for (unsigned i = (*next)++; i < list->commands.count; i = (*next)++) {
    if (parse(index, &list->commands.items[i])) continue;
    (void)fprintf(stderr, "parse-floor: cannot parse %s\n", list->commands.items[i].file);
    status = EXIT_FAILURE;
  }
  clang_disposeIndex(index);
  return status;
}

static bool run_workers(const CommandList *list, long workers) {
  atomic_uint *next =
      mmap(NULL, sizeof *next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  bool ok = next != MAP_FAILED;
  for (long i = 0; ok && i < workers; i++) {
    pid_t child = fork();
    if (child == 0) _exit(work(list, next));
    ok = child > 0;
  }
  if (!ok) perror("parse-floor: cannot start the workers");
  for (int status = 0; wait(&status) > 0;) ok = ok && status == 0;
  return ok;
}

int main(int argc, char **argv) {
  long workers = argc == 3 ? strtol(argv[2], NULL, 10) : 0;
  if (workers < 1) {
    (void)fputs("usage: parse-floor compile_commands.json PROCESSES\n", stderr);
    return 2;
  }
  CommandList list = {0};
  Error error = {0};
  bool ok = commands_from_database(argv[1], &list, &error);
  if (ok) {
    qsort(list.commands.items, list.commands.count, sizeof *list.commands.items, largest_first);
    ok = run_workers(&list, workers);
  } else {
    (void)fprintf(stderr, "parse-floor: %s\n", error.message);
  }
  command_list_free(&list);
  return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
