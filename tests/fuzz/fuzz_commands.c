/* Fuzzes the reader of compilation databases and command lines. Each input serves as a database,
 * as a command line and as the file of flags `r`. Its seeds are in commands/. */
#include <assert.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "analysis/commands/commands.h"

static void require(bool done) {
  if (!done) abort();
}

static void write_file(const char *path, const uint8_t *data, size_t size) {
  FILE *file = fopen(path, "wb");
  require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

/* Whether the input has `character`, or a JSON escape that could stand for it. */
static bool may_spell(const uint8_t *data, size_t size, char character) {
  uint8_t last = 0;
  for (size_t i = 0; i < size; i++) {
    if (data[i] == (uint8_t)character || (last == '\\' && data[i] == 'u')) return true;
    if (data[i]) last = data[i];
  }
  return false;
}

/* A file of flags outside the scratch folder would make a run depend on the machine. */
static bool may_read_elsewhere(const uint8_t *data, size_t size) {
  bool names_file = may_spell(data, size, '@') || memmem(data, size, "config", strlen("config")) ||
                    memmem(data, size, "specs", strlen("specs"));
  return names_file && (may_spell(data, size, '/') || memmem(data, size, "..", 2));
}

static void check_list(CommandList *list) {
  assert(list->root[0] == '/' && list->commands.count > 0);
  vec_each (command, &list->commands) {
    assert(command->directory[0] == '/' && command->file[0] == '/');
    assert(word_is_plain(command->target, "-_."));
    vec_each (word, &command->arguments)
      assert(!word_matches(*word, "-- @* --driver-mode* --config* -specs*"));
    while (commands_mend_arguments(command->target, NULL, &command->arguments)) continue;
  }
  command_list_free(list);
}

static void read_input(const uint8_t *data, size_t size) {
  CommandList list;
  Error error;
  if (commands_from_database("r", &list, &error)) check_list(&list);

  Text line = {0};
  Words files = {0}, flags = {0};
  text_add_bytes(&line, data, size);
  words_add(&files, "a.c");
  if (words_split_shell(text_string(&line), &flags) &&
      commands_from_files(&files, &flags, &list, &error))
    check_list(&list);
  words_free(&flags);
  words_free(&files);
  vec_free(&line);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (may_read_elsewhere(data, size)) return -1;
  char scratch[] = "/tmp/cpa-fuzz-XXXXXX", *home = realpath(".", NULL);
  require(home && mkdtemp(scratch) && chdir(scratch) == 0);
  write_file("r", data, size);
  write_file("a.c", data, 0);
  read_input(data, size);
  require(!remove("r") && !remove("a.c") && !chdir(home) && !remove(scratch));
  free(home);
  return 0;
}
