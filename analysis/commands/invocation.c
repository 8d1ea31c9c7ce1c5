/* Finds the compiler's own words in a command line: past `cd`, shells and launchers, and inside
 * response files. */
#include "analysis/commands/invocation.h"

#include <string.h>

#include "analysis/commands/compiler.h"
#include "support/file.h"
#include "support/path.h"

/* It also ends response files that name each other. */
enum { MAX_RESPONSE_FILES = 100 };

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

static bool read_response_file(Invocation *invocation, const char *name, Words *words,
                               Error *error) {
  char *path = path_resolve(invocation->directory, name);
  Text text = {0};
  bool read = path_is_file(path) ? file_read_text(path, &text, error)
                                 : fail(error, "there is no file %s", path);
  if (read) words_add(&invocation->files_read, path);
  if (read) words_split_response(text_string(&text), words);
  vec_free(&text);
  free(path);
  return read;
}

static void expand_word(Invocation *invocation, const char *word, unsigned *files_read,
                        Words *expanded) {
  if (word[0] != '@') {
    words_add(expanded, word);
    return;
  }
  if (++*files_read > MAX_RESPONSE_FILES + 1) return;
  Words inner = {0};
  Error error;
  bool read = *files_read > MAX_RESPONSE_FILES
                  ? fail(&error, "one command may use at most %d", MAX_RESPONSE_FILES)
                  : read_response_file(invocation, word + 1, &inner, &error);
  if (!read)
    diagnose(&invocation->problems, SEVERITY_ERROR, "response-file", invocation->file, 0,
             "analysed without the flags in the response file %s: %s", word + 1, error.message);
  vec_each (next, &inner) expand_word(invocation, *next, files_read, expanded);
  words_free(&inner);
}

/* `CPATH=a:b cc` searches a and b after the folders of its flags. */
static void add_search_variable(const char *word, const char *prefix, const char *option,
                                Words *words) {
  const char *value = word_after(word, prefix);
  if (!value) return;
  char *folders = alloc_string(value), *rest = folders;
  while (rest && *value) {
    const char *folder = strsep(&rest, ":");
    words_add_pair(words, option, *folder ? folder : ".");
  }
  free(folders);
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

static void read_command(Invocation *invocation, const Words *command) {
  uint32_t found = find_compiler(command), at = found == NO_ID ? 0 : found;
  invocation->compiler = alloc_string(command->count ? command->items[at] : "");
  Words words = {0};
  unsigned files_read = 0;
  for (uint32_t i = at + 1; i < command->count; i++)
    expand_word(invocation, command->items[i], &files_read, &words);
  for (uint32_t i = 0; i < at; i++) {
    add_search_variable(command->items[i], "CPATH=", "-I", &words);
    add_search_variable(command->items[i], "C_INCLUDE_PATH=", "-isystem", &words);
  }
  invocation->inner = !compiles(command) || words_contain(&words, "-cc1") ||
                      strcmp(path_basename(invocation->compiler), "cc1") == 0;
  invocation_read_flags(invocation, &words);
  words_free(&words);
}

static bool is_shell_call(const Words *line) {
  return line->count == 3 && word_matches(path_basename(line->items[0]), "sh bash dash") &&
         strcmp(line->items[1], "-c") == 0;
}

Invocation invocation_parse(const char *directory, const char *file, const Words *line) {
  Invocation invocation = {.directory = alloc_string(directory),
                           .file = path_resolve(directory, file)};
  Words script = {0};
  if (is_shell_call(line) && words_split_shell(line->items[2], &script)) line = &script;
  Words command = choose_command(&invocation, line);
  check_command(&invocation, &command);
  read_command(&invocation, &command);
  words_free(&script);
  return invocation;
}

InputKind invocation_input_kind(const Invocation *invocation) {
  const char *language = invocation->language, *extension = path_extension(invocation->file);
  if (word_matches(extension, "o obj lo a la so")) return INPUT_BINARY;
  if (!*invocation->compiler && strcmp(extension, "c") != 0)
    return INPUT_BINARY; /* A phony target. */
  if (language && word_matches(language, "c cpp-output")) return INPUT_C;
  if (language) return word_matches(language, "c-header") ? INPUT_HEADER : INPUT_OTHER_LANGUAGE;
  if (compiler_kind(invocation->compiler) == COMPILER_CXX) return INPUT_OTHER_LANGUAGE;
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
  free(invocation->compiler);
  free(invocation->language);
  free(invocation->target);
  words_free(&invocation->flags);
  words_free(&invocation->machine_flags);
  words_free(&invocation->include_folders);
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
