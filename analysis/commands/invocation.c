/* Finds the compiler in a command line, past `cd`, shells and launchers, and gathers its flags. */
#include "analysis/commands/invocation.h"

#include <string.h>

#include "analysis/commands/flag_files.h"
#include "analysis/commands/spellings.h"
#include "support/path.h"

static void enter_directory(Invocation *invocation, const char *folder) {
  char *entered = path_resolve(invocation->directory, folder);
  /* Most tools that record a `cd` also give its result as the entry's directory. */
  if (path_is_folder(entered)) {
    free(invocation->directory);
    invocation->directory = entered;
  } else {
    free(entered);
  }
}

/* A view of the first command in `line` from `start` on. It ends at an operator of the shell. */
static Words simple_command(const Words *line, uint32_t start) {
  Words command = {.items = line->items + start};
  while (start + command.count < line->count &&
         !word_matches(command.items[command.count], "&& || ; |"))
    command.count++;
  return command;
}

/* Launchers (ccache, env, libtool, time and so on) need no list: they are whatever comes before
 * the compiler's name. NO_ID when no name comes before the compiler's options start. */
static uint32_t find_compiler(const Words *command) {
  for (uint32_t i = 0; i < command->count; i++) {
    const char *word = command->items[i];
    if (word_matches(word, "-c -o -I* -D* -include -isystem")) break;
    if (word[0] != '-' && !strchr(word, '=') && compiler_kind(word) != COMPILER_NONE) return i;
  }
  return NO_ID;
}

static bool compiles(const Words *command) {
  return find_compiler(command) != NO_ID || words_contain(command, "-c");
}

/* Of several commands that compile, the one that names the file is meant. */
static bool names_file(const Words *command, const char *file) {
  vec_each (word, command) {
    if (strcmp(path_basename(*word), path_basename(file)) == 0) return true;
  }
  return false;
}

static Words choose_command(Invocation *invocation, const Words *line) {
  Words chosen = {0};
  for (uint32_t start = 0; start < line->count;) {
    Words command = simple_command(line, start);
    start += command.count + 1;
    if (command.count == 2 && strcmp(command.items[0], "cd") == 0) {
      if (!chosen.count) enter_directory(invocation, command.items[1]);
    } else if (compiles(&command)) {
      if (names_file(&command, invocation->file)) return command;
      if (!chosen.count) chosen = command;
    }
  }
  return chosen.count || !line->count ? chosen : simple_command(line, 0);
}

static void add_search_path(const char *value, const char *separator, const char *option,
                            Words *flags) {
  Words folders = {0};
  if (value && *value) words_add_pieces(&folders, value, separator);
  vec_each (folder, &folders) words_add_pair(flags, option, **folder ? *folder : ".");
  words_free(&folders);
}

/* `CPATH=a:b cc` searches a and b after the folders of its flags. Other variables edit flags. */
static void read_variable(Invocation *invocation, const char *word, Words *flags) {
  add_search_path(word_after(word, "CPATH="), ":", "-I", flags);
  add_search_path(word_after(word, "C_INCLUDE_PATH="), ":", "-isystem", flags);
  if (invocation->kind == COMPILER_MSVC)
    add_search_path(word_after(word, "INCLUDE="), ";", "-isystem", flags);
  if (word_matches(word, "CCC_OVERRIDE_OPTIONS=* CL=* _CL_=* EMCC_CFLAGS=*"))
    words_add(&invocation->dropped, word);
}

/* A command that no build can have run was written by hand, and may have lost its flags. */
static void check_command(Invocation *invocation, const Words *command) {
  const char *doubt = compiles(command) ? NULL : "names no compiler";
  vec_each (word, command) {
    if (strstr(*word, "\u00a0-")) doubt = "has a no-break space before a flag";
  }
  if (doubt)
    diagnose(&invocation->problems, SEVERITY_WARNING, "odd-command", invocation->file, 0,
             "the command for %s %s, so flags may be missing", path_basename(invocation->file),
             doubt);
}

static void apply_driver_mode(Invocation *invocation, const Words *words) {
  if (words_contain(words, "--driver-mode=cl")) invocation->kind = COMPILER_MSVC;
  if (words_contain(words, "--driver-mode=g++")) invocation->kind = COMPILER_CXX;
}

/* All the flags that the compiler takes in, in its order. `written` follow its name. */
static Words gather_flags(Invocation *invocation, const Words *written) {
  Words expanded = {0}, own = {0}, after = {0}, flags = {0};
  apply_driver_mode(invocation, written);
  vec_each (word, written) response_files_expand(invocation, *word, &expanded);
  apply_driver_mode(invocation, &expanded);
  spellings_unify(invocation, &expanded, &own);
  Words before = config_files_read(invocation, &own);
  specs_files_read(invocation, &own, &before, &after);
  spellings_unify(invocation, &before, &flags);
  vec_append(&flags, own.items, own.count);
  spellings_unify(invocation, &after, &flags);
  vec_free(&own);
  words_free(&expanded);
  words_free(&before);
  words_free(&after);
  return flags;
}

/* `zig cc` is clang, whatever `cc` is. */
static const char *program_at(const Words *command, uint32_t at) {
  if (at >= command->count) return "";
  bool is_zig = at > 0 && strcmp(path_basename(command->items[at - 1]), "zig") == 0 &&
                strcmp(command->items[at], "cc") == 0;
  return is_zig ? "clang" : command->items[at];
}

static void read_command(Invocation *invocation, const Words *command, Compilers *compilers) {
  uint32_t found = find_compiler(command), at = found == NO_ID ? 0 : found;
  const Compiler *compiler =
      compilers_find(compilers, program_at(command, at), invocation->directory);
  invocation->compiler = compiler;
  invocation->kind = compiler->kind;
  const char *name = path_basename(compiler->program);
  if (!compiler->is_known && compiles(command))
    diagnose(&invocation->problems, SEVERITY_WARNING, "unknown-compiler", "", 0,
             "cpa does not know the compiler %s, and takes its flags and its language for GCC's",
             name);
  Words written = {0};
  if (at + 1 < command->count)
    written = (Words){.items = command->items + at + 1, .count = command->count - at - 1};
  Words flags = gather_flags(invocation, &written);
  for (uint32_t i = 0; i < at; i++) read_variable(invocation, command->items[i], &flags);
  invocation->inner =
      !compiles(command) || words_contain(&flags, "-cc1") || strcmp(name, "cc1") == 0;
  invocation_read_flags(invocation, &flags);
  words_free(&flags);
}

static bool is_shell_call(const Words *line) {
  return line->count == 3 && word_matches(path_basename(line->items[0]), "sh bash dash") &&
         strcmp(line->items[1], "-c") == 0;
}

Invocation invocation_parse(const char *directory, const char *file, const Words *line,
                            Compilers *compilers) {
  Invocation invocation = {.directory = alloc_string(directory),
                           .file = path_resolve(directory, file)};
  Words script = {0};
  if (is_shell_call(line) && words_split_shell(line->items[2], &script)) line = &script;
  Words command = choose_command(&invocation, line);
  check_command(&invocation, &command);
  read_command(&invocation, &command, compilers);
  words_free(&script);
  return invocation;
}

InputKind invocation_input_kind(const Invocation *invocation) {
  const char *language = invocation->language, *extension = path_extension(invocation->file);
  if (word_matches(extension, "o obj lo a la so")) return INPUT_BINARY;
  if (!*invocation->compiler->program && strcmp(extension, "c") != 0)
    return INPUT_BINARY; /* A phony target. */
  if (language && word_matches(language, "c cpp-output")) return INPUT_C;
  if (language) return word_matches(language, "c-header") ? INPUT_HEADER : INPUT_OTHER_LANGUAGE;
  if (invocation->kind == COMPILER_CXX) return INPUT_OTHER_LANGUAGE;
  if (word_matches(extension, "c i")) return INPUT_C;
  return word_matches(extension, "h") ? INPUT_HEADER : INPUT_OTHER_LANGUAGE;
}

void invocation_set_output(Invocation *invocation, const char *path) {
  free(invocation->output);
  invocation->output = path_resolve(invocation->directory, path);
}

static void invocation_free(Invocation *invocation) {
  free(invocation->directory);
  free(invocation->file);
  free(invocation->output);
  free(invocation->toolchain);
  free(invocation->language);
  free(invocation->target);
  words_free(&invocation->flags);
  words_free(&invocation->machine_flags);
  words_free(&invocation->include_folders);
  words_free(&invocation->dropped);
  words_free(&invocation->macro_headers);
  words_free(&invocation->forced_headers);
  words_free(&invocation->precompiled);
  words_free(&invocation->sources);
  words_free(&invocation->files_read);
  diagnostics_free(&invocation->problems);
}

void invocations_free(Invocations *invocations) {
  vec_each (invocation, invocations) invocation_free(invocation);
  vec_free(invocations);
}
