/* Reads response files and clang's configuration files. */
#include "analysis/commands/flag_files.h"

#include <string.h>

#include "support/file.h"
#include "support/path.h"

/* It also ends files that name each other. */
enum { MAX_FLAG_FILES = 100 };

static bool has_passed_limit(const Invocation *invocation) {
  return invocation->files_tried > MAX_FLAG_FILES;
}

bool flag_file_read(Invocation *invocation, const char *path, Text *text, Error *error) {
  invocation->files_tried++;
  if (has_passed_limit(invocation))
    return fail(error, "one command may use at most %d", MAX_FLAG_FILES);
  if (!path_is_file(path)) return fail(error, "there is no file %s", path);
  words_add(&invocation->files_read, path);
  if (!file_read_text(path, text, error)) return false;
  vec_each (character, text) /* A carriage return alone ends a line too. */
    if (*character == '\r' && character[1] != '\n') *character = '\n';
  return true;
}

void flag_file_warn(Invocation *invocation, const char *kind, const char *name, const char *why) {
  diagnose(&invocation->problems, SEVERITY_WARNING, "ignored-flag", "", 0,
           "flags of the %s %s are ignored: %s", kind, name, why);
}

char *flag_file_find(const Words *folders, const char *name) {
  vec_each (folder, folders) {
    char *path = path_resolve(*folder, name);
    if (path_is_file(path)) return path;
    free(path);
  }
  return NULL;
}

void response_files_expand(Invocation *invocation, const char *word, Words *words) {
  if (word[0] != '@') {
    words_add(words, word);
    return;
  }
  if (has_passed_limit(invocation)) return;
  char *path = path_resolve(invocation->directory, word + 1);
  Text text = {0};
  Words inner = {0};
  Error error;
  if (!flag_file_read(invocation, path, &text, &error))
    diagnose(&invocation->problems, SEVERITY_ERROR, "response-file", invocation->file, 0,
             "analysed without the flags in the response file %s: %s", word + 1, error.message);
  else if (invocation->kind == COMPILER_MSVC)
    words_split_windows(text_string(&text), &inner);
  else
    words_split_response(text_string(&text), &inner);
  vec_each (next, &inner) response_files_expand(invocation, *next, words);
  words_free(&inner);
  vec_free(&text);
  free(path);
}

typedef struct {
  Invocation *invocation;
  Words folders; /* Where a name without a folder is looked for. */
  Words words;
} ConfigReader;

static void read_config(ConfigReader *reader, const char *path);

/* A name with a folder starts at `base`. Older clangs add `.cfg` to one without. */
static void read_named_config(ConfigReader *reader, const char *base, const char *name) {
  char *extended = format_string("%s.cfg", name);
  char *path =
      strchr(name, '/') ? path_resolve(base, name) : flag_file_find(&reader->folders, name);
  if (!path) path = flag_file_find(&reader->folders, extended);
  if (path)
    read_config(reader, path);
  else
    flag_file_warn(reader->invocation, "configuration file", name, "it is not beside the compiler");
  free(path);
  free(extended);
}

static char *substitute_folder(const char *word, const char *folder) {
  static const char token[] = "<CFGDIR>";
  Text text = {0};
  for (const char *at; (at = strstr(word, token));) {
    text_add_bytes(&text, word, (size_t)(at - word));
    word = at + strlen(token);
    text_printf(&text, "%s%s", folder, *word && *word != '/' ? "/" : "");
  }
  text_add(&text, word);
  return text_release(&text);
}

static void read_config_word(ConfigReader *reader, const char *folder, const char *written) {
  char *word = substitute_folder(written, folder);
  const char *name = word_after(word, "--config=");
  if (name) {
    read_named_config(reader, folder, name);
  } else if (word[0] == '@') {
    char *path = path_resolve(folder, word + 1);
    read_config(reader, path);
    free(path);
  } else {
    words_add(&reader->words, word);
  }
  free(word);
}

static void read_config(ConfigReader *reader, const char *path) {
  if (has_passed_limit(reader->invocation)) return;
  Text text = {0};
  Words words = {0};
  Error error;
  if (flag_file_read(reader->invocation, path, &text, &error))
    words_split_config(text_string(&text), &words);
  else
    flag_file_warn(reader->invocation, "configuration file", path, error.message);
  char *folder = path_parent(path);
  vec_each (word, &words) read_config_word(reader, folder, *word);
  free(folder);
  words_free(&words);
  vec_free(&text);
}

static bool read_if_present(ConfigReader *reader, const char *stem, const char *ending) {
  char *name = format_string("%s%s.cfg", stem, ending);
  char *path = flag_file_find(&reader->folders, name);
  bool present = path != NULL;
  if (present) read_config(reader, path);
  free(path);
  free(name);
  return present;
}

static const char *last_value(const Words *flags, const char *option, const char *otherwise) {
  const char *last = otherwise;
  vec_each (flag, flags) {
    const char *value = word_after(*flag, option);
    if (value) last = value;
  }
  return last;
}

static void read_default_configs(ConfigReader *reader, const Words *flags) {
  const char *prefix = reader->invocation->compiler->prefix;
  const char *triple = last_value(flags, "--target=", *prefix ? prefix : CPA_HOST_TRIPLE);
  if (strchr(triple, '/') || read_if_present(reader, triple, "-clang")) return;
  (void)read_if_present(reader, "clang", "");
  (void)read_if_present(reader, triple, "");
}

Words config_files_read(Invocation *invocation, const Words *flags) {
  ConfigReader reader = {.invocation = invocation};
  static const char *const options[] = {"--config-user-dir=", "--config-system-dir="};
  for (size_t i = 0; i < COUNT_OF(options); i++) {
    const char *folder = last_value(flags, options[i], "");
    if (*folder) vec_push(&reader.folders, path_resolve(invocation->directory, folder));
  }
  if (invocation->compiler->folder) words_add(&reader.folders, invocation->compiler->folder);
  if (invocation->kind == COMPILER_CLANG && !words_contain(flags, "--no-default-config"))
    read_default_configs(&reader, flags);
  vec_each (flag, flags) {
    const char *name = word_after(*flag, "--config=");
    if (name) read_named_config(&reader, invocation->directory, name);
  }
  words_free(&reader.folders);
  return reader.words;
}
