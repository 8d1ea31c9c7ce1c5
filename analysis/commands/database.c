/* Turns each entry of a compilation database into an invocation. Entries are parsed one at a
 * time, so the tree of a large database is never whole in memory. */
#include "analysis/commands/database.h"

#include <cjson/cJSON.h>
#include <string.h>

#include "analysis/commands/surrogates.h"
#include "support/path.h"

static const char *string_member(const cJSON *entry, const char *key) {
  return cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(entry, key));
}

/* A command from Windows starts with a program such as C:\VC\cl.exe, and escapes nothing. */
static bool split_command(const char *command, Words *line) {
  const char *program = command + (*command == '"');
  size_t size = strcspn(program, program == command ? " " : "\"");
  if (size < 4 || strncasecmp(program + size - 4, ".exe", 4) != 0 || !memchr(program, '\\', size))
    return words_split_shell(command, line);
  words_split_windows(command, line);
  return true;
}

static bool read_line(const cJSON *entry, Words *line, Error *error) {
  const cJSON *arguments = cJSON_GetObjectItemCaseSensitive(entry, "arguments"), *argument;
  const char *command = string_member(entry, "command");
  if (!cJSON_IsArray(arguments) || (!arguments->child && command)) {
    if (!command)
      return fail(error, "it has neither an \"arguments\" list nor a \"command\" string");
    return split_command(command, line) || fail(error, "its \"command\" has an unclosed quote");
  }
  cJSON_ArrayForEach(argument, arguments) {
    if (!cJSON_IsString(argument)) return fail(error, "one of its \"arguments\" is not a string");
    words_add(line, argument->valuestring);
  }
  return true;
}

static void add_invocation(Database *database, const cJSON *entry, const char *directory,
                           const char *file) {
  Words line = {0};
  Error error;
  if (read_line(entry, &line, &error)) {
    Invocation invocation = invocation_parse(directory, file, &line, &database->compilers);
    const char *output = string_member(entry, "output");
    /* CMake's `output` starts at the top of the build, not at `directory`, so -o comes first. */
    if (output && *output && !invocation.output) invocation_set_output(&invocation, output);
    vec_push(&database->invocations, invocation);
  } else {
    char *path = path_resolve(directory, file);
    diagnose(&database->bad_entries, SEVERITY_ERROR, "bad-entry", path, 0,
             "the entry for %s is unusable: %s", file, error.message);
    free(path);
  }
  words_free(&line);
}

static void read_entry(Database *database, const cJSON *entry, unsigned number) {
  const char *file = string_member(entry, "file"), *named = string_member(entry, "directory");
  const char *fault = NULL;
  if (!cJSON_IsObject(entry))
    fault = "it is not an object";
  else if (!file || !*file)
    fault = "it has no \"file\" string";
  else if (!named && cJSON_GetObjectItemCaseSensitive(entry, "directory"))
    fault = "its \"directory\" is not a string";
  if (fault) {
    diagnose(&database->bad_entries, SEVERITY_ERROR, "bad-entry", "", 0,
             "entry %u of the database is unusable: %s", number, fault);
    return;
  }
  char *directory = path_resolve(database->folder, named ? named : ".");
  add_invocation(database, entry, directory, file);
  free(directory);
}

typedef struct {
  const char *start, *at, *end;
} Cursor;

/* Skips what cJSON also takes for white space, and says whether any text is left. */
static bool has_more(Cursor *cursor) {
  while (cursor->at < cursor->end && (unsigned char)*cursor->at <= ' ') cursor->at++;
  return cursor->at < cursor->end;
}

static bool take(Cursor *cursor, char character) {
  if (!has_more(cursor) || *cursor->at != character) return false;
  cursor->at++;
  return true;
}

static bool syntax_error(const Database *database, const Cursor *cursor, const char *problem,
                         Error *error) {
  unsigned line = 1, column = 1;
  for (const char *at = cursor->start; at < cursor->at; at++) {
    line += *at == '\n';
    column = *at == '\n' ? 1 : column + 1;
  }
  return fail(error, "%s:%u:%u: not a compilation database: %s", database->name, line, column,
              problem);
}

bool database_parse(Text *text, Database *database, Error *error) {
  surrogates_replace_lone(text);
  const char *start = text_string(text);
  Cursor cursor = {start, start, start + text->count};
  if (!has_more(&cursor)) return fail(error, "%s is empty", database->name);
  if (!take(&cursor, '['))
    return syntax_error(database, &cursor, "expected a JSON array of entries", error);
  /* A comma may end the list, as it does where the output of `clang -MJ` was joined. */
  bool separated = true;
  for (unsigned number = 1; !take(&cursor, ']'); number++) {
    if (!has_more(&cursor)) return syntax_error(database, &cursor, "the JSON is cut short", error);
    if (!separated) return syntax_error(database, &cursor, "expected , or ] in the JSON", error);
    cJSON *entry =
        cJSON_ParseWithLengthOpts(cursor.at, (size_t)(cursor.end - cursor.at), &cursor.at, false);
    if (!entry) return syntax_error(database, &cursor, "invalid JSON", error);
    read_entry(database, entry, number);
    cJSON_Delete(entry);
    separated = take(&cursor, ',');
  }
  return !has_more(&cursor) || syntax_error(database, &cursor, "text after the JSON array", error);
}
