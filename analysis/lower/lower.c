/* Parses one file, mending what can be mended, and turns its errors into a failed unit. */
#include "analysis/lower/lower.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "analysis/lower/parse.h"
#include "analysis/lower/translate.h"
#include "analysis/models/models.h"
#include "support/file.h"
#include "support/path.h"

#define MODEL_HEADER_FOLDER "/<cpa>"

static Parse prepare(const LowerRequest *request) {
  const CompileCommand *command = request->command;
  Parse parse = {.directory = command->directory, .file = command->file};
  words_append(&parse.arguments, &command->arguments);
  if (request->source)
    parse_overlay(&parse, command->file, request->source, strlen(request->source));
  if (request->role == UNIT_USER_MODELS) {
    parse_force_header(&parse, MODEL_HEADER_FOLDER "/cpa_model.h", models_header_text());
    words_add_pair(&parse.arguments, "-idirafter", MODEL_HEADER_FOLDER);
  }
  return parse;
}

/* Clang refuses UTF-16 and UTF-32, and names the file. It accepts the text once it is decoded. */
static bool decode_wide_file(Parse *parse) {
  static const char sign[] = "byte order mark detected in '";
  const char *start = parse->problem ? strstr(parse->problem, sign) : NULL;
  if (!start) return false;
  start += strlen(sign);
  const char *end = strrchr(start, '\'');
  char *path = format_string("%.*s", end ? (int)(end - start) : 0, start);
  Text text = {0};
  Error ignored;
  bool helps = file_read_text(path, &text, &ignored);
  vec_each (overlay, &parse->overlays) helps &= strcmp(overlay->Filename, path) != 0;
  if (helps) parse_overlay(parse, path, text_string(&text), text.count);
  vec_free(&text);
  free(path);
  return helps;
}

static bool parse_and_mend(const LowerRequest *request, Parse *parse, Error *error) {
  if (!request->source && access(parse->file, R_OK) != 0)
    return fail(error, "cannot read the file: %s", strerror(errno));
  if (!request->source && !path_is_file(parse->file))
    return fail(error, "it is not a regular file");
  while (!parse_run(parse, error))
    if (!decode_wide_file(parse) &&
        !commands_mend_arguments(request->command->target, parse->problem, &parse->arguments))
      return false;
  return true;
}

void lower_file(const LowerRequest *request, Unit *unit) {
  Parse parse = prepare(request);
  Error error;
  unit_init(unit, parse.file);
  unit->role = request->role;
  if (!parse_and_mend(request, &parse, &error) ||
      translate(parse.parsed, parse.directory, unit, &error) == REFUSED) {
    unit_free(unit);
    unit_init_failed(unit, parse.file, "parse-failed", error.message);
    vec_last(&unit->diagnostics).line = parse.problem_line;
    unit->role = request->role;
  }
  commands_warn_of_mending(request->command, &parse.arguments, &unit->diagnostics);
  parse_free(&parse);
}
