/* From invocations to the list of commands: leaves out what is not C, drops repeats and sorts. */
#include "analysis/commands/commands.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "analysis/commands/database.h"
#include "analysis/commands/dropped.h"
#include "analysis/commands/root.h"
#include "support/file.h"
#include "support/path.h"
#include "support/strings.h"

static void command_free(CompileCommand *command) {
  free(command->directory);
  free(command->file);
  free(command->output);
  free(command->target);
  words_free(&command->arguments);
}

void command_list_free(CommandList *list) {
  vec_each (command, &list->commands) command_free(command);
  vec_free(&list->commands);
  words_free(&list->other_languages);
  words_free(&list->files_read);
  diagnostics_free(&list->diagnostics);
  free(list->root);
  list->root = NULL;
}

/* Paths in the arguments are absolute, so equal arguments parse alike in any directory. */
static int compare_parses(const CompileCommand *a, const CompileCommand *b) {
  int order = strcmp(a->file, b->file);
  return order ? order : words_compare(&a->arguments, &b->arguments);
}

static int compare_commands(const void *left, const void *right) {
  const CompileCommand *a = left, *b = right;
  int order = compare_parses(a, b);
  if (!order) order = !*a->output - !*b->output;
  if (!order) order = strcmp(a->output, b->output);
  return order ? order : strcmp(a->directory, b->directory);
}

static void drop_repeats(CompileCommands *commands) {
  vec_sort(commands, compare_commands);
  uint32_t kept = 0;
  vec_each (command, commands) {
    if (kept > 0 && compare_parses(&commands->items[kept - 1], command) == 0)
      command_free(command);
    else
      commands->items[kept++] = *command;
  }
  commands->count = kept;
}

typedef struct {
  CommandList *list;
  HeaderBuilds headers;
  Remarks remarks;
  Strings compiled; /* The files that have an entry of their own from a compiler's driver. */
} Gatherer;

static bool is_compiled(const Gatherer *gatherer, const char *file) {
  return strings_find(&gatherer->compiled, file) != NO_ID;
}

static void add_command(Gatherer *gatherer, const Invocation *invocation, const char *file) {
  CommandList *list = gatherer->list;
  vec_push(&list->commands,
           invocation_command(invocation, file, &gatherer->headers, &gatherer->remarks));
}

/* `cc a.c b.c` compiles b.c too, whether or not the database has an entry for it. */
static void add_other_sources(Gatherer *gatherer, const Invocation *invocation) {
  if (invocation->inner || invocation->sources.count < 2) return;
  vec_each (source, &invocation->sources) {
    if (!is_compiled(gatherer, *source) && !path_same_file(*source, invocation->file))
      add_command(gatherer, invocation, *source);
  }
}

static void note_skipped(Gatherer *gatherer, const Invocation *invocation, const char *reason) {
  diagnose(&gatherer->list->diagnostics, SEVERITY_NOTE, "skipped-entry", invocation->file, 0,
           "%s is left out: %s", path_basename(invocation->file), reason);
}

static void add_invocation(Gatherer *gatherer, const Invocation *invocation) {
  InputKind kind = invocation_input_kind(invocation);
  if (kind == INPUT_OTHER_LANGUAGE) {
    note_skipped(gatherer, invocation,
                 "it is not compiled as C, so what it defines is unknown code");
    words_add(&gatherer->list->other_languages, invocation->file);
  }
  if (kind != INPUT_C) return;
  bool superseded = is_compiled(gatherer, invocation->file);
  if (invocation->only_preprocesses) {
    if (!superseded) note_skipped(gatherer, invocation, "the build only preprocesses it");
    return;
  }
  diagnostics_append(&gatherer->list->diagnostics, &invocation->problems);
  if (invocation->inner && superseded) return;
  add_command(gatherer, invocation, invocation->file);
  add_other_sources(gatherer, invocation);
}

static void gather(const Invocations *invocations, CommandList *list) {
  Gatherer gatherer = {.list = list, .remarks.diagnostics = &list->diagnostics};
  vec_each (invocation, invocations) {
    InputKind kind = invocation_input_kind(invocation);
    words_append(&list->files_read, &invocation->files_read);
    if (kind == INPUT_HEADER) vec_push(&gatherer.headers, invocation);
    if (kind == INPUT_C && !invocation->inner && !invocation->only_preprocesses)
      strings_intern(&gatherer.compiled, invocation->file);
  }
  vec_each (invocation, invocations) add_invocation(&gatherer, invocation);
  for (StringId flag = 1; flag < strings_count(&gatherer.remarks.dropped); flag++)
    dropped_flag_check(strings_get(&gatherer.remarks.dropped, flag), &list->diagnostics);
  drop_repeats(&list->commands);
  words_sort_unique(&list->files_read);
  diagnostics_normalise(&list->diagnostics);
  strings_free(&gatherer.remarks.dropped);
  strings_free(&gatherer.compiled);
  vec_free(&gatherer.headers);
}

static bool require_commands(const char *input, CommandList *list, Error *error) {
  if (list->commands.count) return true;
  const Diagnostic *reason = NULL;
  vec_each (diagnostic, &list->diagnostics) {
    if (!reason || diagnostic->severity > reason->severity) reason = diagnostic;
  }
  error_set(error, "%s has no C file to analyse%s%s", input, reason ? ": " : "",
            reason ? reason->message : "");
  command_list_free(list);
  return false;
}

static char *current_folder(Error *error) {
  char *folder = realpath(".", NULL);
  if (!folder) error_set(error, "cannot find the current folder: %s", strerror(errno));
  return folder;
}

static char *locate_database(const char *path, Error *error) {
  if (!path_is_folder(path)) return alloc_string(path);
  static const char *const names[] = {"compile_commands.json", "build/compile_commands.json"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (path_holds(path, names[i]))
      return format_string("%s%s%s", path, word_matches(path, "*/") ? "" : "/", names[i]);
  error_set(error,
            "%s has no compile_commands.json; make one with `cmake "
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON`, `meson setup` or `bear -- make`",
            path);
  return NULL;
}

/* A link to a database stands for the file that it leads to, and a pipe has no folder. */
static char *folder_of_database(const char *path, Error *error) {
  char *real = path_is_file(path) ? realpath(path, NULL) : NULL;
  char *folder = real ? path_parent(real) : current_folder(error);
  free(real);
  return folder;
}

static char *common_directory(const Invocations *invocations) {
  char *folder = alloc_string(invocations->items[0].directory);
  vec_each (invocation, invocations) path_keep_common(folder, invocation->directory);
  return folder;
}

static bool read_database(Database *database, CommandList *list, Error *error) {
  Text text = {0};
  bool parsed =
      file_read_text(database->name, &text, error) && database_parse(&text, database, error);
  vec_free(&text);
  if (!parsed) return false;
  char *real = realpath(database->name, NULL); /* A pipe has no path. */
  if (real) vec_push(&list->files_read, real);
  diagnostics_append(&list->diagnostics, &database->bad_entries);
  gather(&database->invocations, list);
  if (!require_commands(database->name, list, error)) return false;
  char *builds = common_directory(&database->invocations);
  list->root = root_of_build(&list->commands, builds, database->folder);
  free(builds);
  return true;
}

bool commands_from_database(const char *path, CommandList *list, Error *error) {
  *list = (CommandList){0};
  char *name = locate_database(path, error);
  char *folder = name ? folder_of_database(name, error) : NULL;
  Database database = {.name = name, .folder = folder};
  bool read = folder && read_database(&database, list, error);
  invocations_free(&database.invocations);
  compilers_free(&database.compilers);
  diagnostics_free(&database.bad_entries);
  free(folder);
  free(name);
  return read;
}

static bool require_files(const Words *files, Error *error) {
  vec_each (file, files) {
    if (access(*file, R_OK) != 0) return fail(error, "cannot read %s: %s", *file, strerror(errno));
    if (!path_is_file(*file)) return fail(error, "%s is not a regular file", *file);
  }
  return true;
}

/* A header that the user names is analysed as a source file. */
static Invocation invocation_for_file(const char *folder, const char *file, const Words *flags,
                                      Compilers *compilers) {
  Words line = {0};
  words_add(&line, "cc");
  if (strcmp(path_extension(file), "h") == 0) words_add(&line, "-xc");
  words_append(&line, flags);
  Invocation invocation = invocation_parse(folder, file, &line, compilers);
  words_free(&line);
  return invocation;
}

bool commands_from_files(const Words *files, const Words *flags, CommandList *list, Error *error) {
  *list = (CommandList){0};
  char *folder = require_files(files, error) ? current_folder(error) : NULL;
  if (!folder) return false;
  Invocations invocations = {0};
  Compilers compilers = {.names_only = true}; /* The user has named none. */
  vec_each (file, files)
    vec_push(&invocations, invocation_for_file(folder, *file, flags, &compilers));
  gather(&invocations, list);
  bool any = require_commands("the command line", list, error);
  if (any) list->root = root_of_files(&list->commands, folder);
  invocations_free(&invocations);
  compilers_free(&compilers);
  free(folder);
  return any;
}
