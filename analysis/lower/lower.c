/* Parses one file and mends what can be mended. An error that remains costs the declaration that it
 * is in, or else gives a failed unit. */
#include "analysis/lower/lower.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "analysis/lower/leniency.h"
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
static bool decode_wide_file(Parse *parse, const Problem *problem) {
  static const char sign[] = "byte order mark detected in '";
  const char *start = strstr(problem->message, sign);
  if (!start) return false;
  start += strlen(sign);
  const char *end = strrchr(start, '\'');
  char *path = format_string("%.*s", end ? (int)(end - start) : 0, start);
  Text text = {0};
  Error ignored;
  bool helps = !parse_find_overlay(parse, path) && file_read_text(path, &text, &ignored);
  if (helps) parse_overlay(parse, path, text_string(&text), text.count);
  vec_free(&text);
  free(path);
  return helps;
}

static bool mend(const LowerRequest *request, Parse *parse) {
  const char *target = request->command->target;
  if (!parse->parsed) return commands_mend_arguments(target, NULL, &parse->arguments);
  bool mended = false;
  vec_each (problem, &parse->problems)
    mended |= decode_wide_file(parse, problem) || mend_source(parse, problem);
  const Problem *worst = problem_beyond_repair(parse);
  return mended || (worst && commands_mend_arguments(target, worst->message, &parse->arguments));
}

/* False when there is no tree at all. */
static bool parse_and_mend(const LowerRequest *request, Parse *parse, Error *error) {
  if (!request->source && access(parse->file, R_OK) != 0)
    return fail(error, "cannot read the file: %s", strerror(errno));
  if (!request->source && !path_is_file(parse->file))
    return fail(error, "it is not a regular file");
  while (!parse_run(parse, error) && mend(request, parse)) continue;
  return parse->parsed != NULL;
}

/* Lowers what the parse's problems have left. A model is of use only if it is whole. */
static bool translate_in_part(Parse *parse, Unit *unit, uint32_t *line, Error *error) {
  const Problem *worst = problem_beyond_repair(parse);
  uint32_t first_line = parse_describe(parse, worst ? worst : parse->problems.items, error);
  Damage damage = {0};
  bool is_confined = !worst && unit->role == UNIT_PROGRAM;
  if (is_confined) {
    parse->options |= CXTranslationUnit_DetailedPreprocessingRecord;
    parse_run(parse, error);
    is_confined = parse->parsed && !problem_beyond_repair(parse) && damage_assess(parse, &damage);
  }
  if (!is_confined) *line = first_line;
  bool translated = is_confined && translate(parse, &damage, unit, error) != REFUSED;
  diagnostics_append(&unit->diagnostics, &damage.diagnostics);
  damage_free(&damage);
  return translated;
}

void lower_file(const LowerRequest *request, Unit *unit) {
  Parse parse = prepare(request);
  Error error;
  uint32_t line = 0;
  unit_init(unit, parse.file);
  unit->role = request->role;
  bool lowered = parse_and_mend(request, &parse, &error) &&
                 (parse.problems.count ? translate_in_part(&parse, unit, &line, &error)
                                       : translate(&parse, NULL, unit, &error) != REFUSED);
  if (!lowered) {
    unit_free(unit);
    unit_init_failed(unit, parse.file, "parse-failed", error.message);
    vec_last(&unit->diagnostics).line = line;
    unit->role = request->role;
  }
  commands_warn_of_mending(request->command, &parse.arguments, &unit->diagnostics);
  parse_free(&parse);
}
