/* The pipeline's first steps: find the input, and turn it into units. */
#include <string.h>

#include "analysis/frontend/gather.h"
#include "support/path.h"
#include "tool/output.h"
#include "tool/pipeline.h"
#include "tool/progress.h"

char *nearest_database(const char *folder) {
  static const char *const names[] = {"compile_commands.json", "build/compile_commands.json"};
  char *at = realpath(folder, NULL), *found = NULL;
  while (at && !found) {
    for (size_t i = 0; i < COUNT_OF(names) && !found; i++)
      if (path_holds(at, names[i])) found = path_resolve(at, names[i]);
    char *parent = at[1] ? path_parent(at) : NULL;
    free(at);
    at = parent;
  }
  free(at);
  return found;
}

static bool read_nearest(CommandList *list, Error *error) {
  char *path = nearest_database(".");
  if (!path)
    return fail(error, "no compile_commands.json here, in build/ or in a folder above; name a "
                       "database, a build folder or C files");
  bool read = commands_from_database(path, list, error);
  free(path);
  return read;
}

static bool is_database(const char *path) {
  return path_is_folder(path) || word_matches(path, "*.json");
}

/* A lone input without flags may be a database under any name, such as a pipe's. */
static bool names_sources(const Words *inputs, const Words *flags) {
  const char *first = inputs->items[0];
  return inputs->count > 1 || word_matches(first, "*.c *.h *.i *.C *.cc *.cpp *.cxx *.m *.s *.S") ||
         (flags->count && !is_database(first));
}

static bool read_commands(const char *database, const Words *inputs, const Words *flags,
                          CommandList *list, Error *error) {
  if (database && inputs->count) return fail(error, "give either -p or an input, not both");
  if (inputs->count && names_sources(inputs, flags)) {
    vec_each (input, inputs)
      if (is_database(*input))
        return fail(error, "%s must be the only input; only C files can be listed", *input);
    return commands_from_files(inputs, flags, list, error);
  }
  if (flags->count) return fail(error, "flags after `--` are for C files; a database has its own");
  if (inputs->count) database = inputs->items[0];
  return database ? commands_from_database(database, list, error) : read_nearest(list, error);
}

static char *absolute(const char *path) {
  char *here = realpath(".", NULL), *resolved = path_resolve(here ? here : "/", path);
  free(here);
  return resolved;
}

/* Where links give the folder several names, the input's own name for it is the one that works. */
static bool choose_root(Pipeline *pipeline, Error *error) {
  const char *given = pipeline->settings->analysis.root;
  if (!given) return true;
  if (!path_is_folder(given)) return fail(error, "--root: %s is not a folder", given);
  char *root = absolute(given), *spelled = alloc_string(pipeline->input.root);
  while (spelled[1] && !path_same_file(spelled, root)) {
    char *parent = path_parent(spelled);
    free(spelled);
    spelled = parent;
  }
  bool is_above = path_same_file(spelled, root);
  free(pipeline->input.root);
  pipeline->input.root = is_above ? spelled : root;
  free(is_above ? root : spelled);
  return true;
}

static const char *file_named(const Pipeline *pipeline, const char *path) {
  vec_each (command, &pipeline->input.commands)
    if (strcmp(command->file, path) == 0 || path_same_file(command->file, path))
      return command->file;
  vec_each (unit, &pipeline->units) {
    const char *file = unit_text(unit, unit->file);
    if (unit->role == UNIT_PROGRAM && (strcmp(file, path) == 0 || path_same_file(file, path)))
      return file;
  }
  return NULL;
}

/* Reports spell files from the root, so that spelling is accepted too. */
static bool choose_program(Pipeline *pipeline, Error *error) {
  const char *given = pipeline->settings->analysis.program, *file = NULL;
  if (!given) return true;
  char *paths[] = {absolute(given), path_resolve(pipeline->input.root, given)};
  for (size_t i = 0; i < COUNT_OF(paths); i++) {
    if (!file) file = file_named(pipeline, paths[i]);
    free(paths[i]);
  }
  if (!file) return fail(error, "--program: %s is not among the input's C files", given);
  pipeline->program = alloc_string(file);
  return true;
}

static bool spares_all(const Pipeline *pipeline, const Words *paths, Error *error) {
  vec_each (path, paths)
    if (!output_spares(pipeline->output, *path, error)) return false;
  return true;
}

/* Those that are known before parsing. A database is precious even when another is being read. */
static bool spares_input(const Pipeline *pipeline, Error *error) {
  const char *output = pipeline->output;
  if (!output_overwrites(output)) return true;
  if (strcmp(path_basename(output), "compile_commands.json") == 0)
    return output_spares(output, output, error);
  vec_each (command, &pipeline->input.commands)
    if (!output_spares(output, command->file, error)) return false;
  return spares_all(pipeline, &pipeline->input.files_read, error) &&
         spares_all(pipeline, &pipeline->input.other_languages, error) &&
         spares_all(pipeline, &pipeline->settings->frontend.models, error);
}

static bool spares_headers(const Pipeline *pipeline, const Strings *paths, Error *error) {
  for (StringId id = 1; id < strings_count(paths); id++)
    if (!output_spares(pipeline->output, strings_get(paths, id), error)) return false;
  return true;
}

bool pipeline_find_input(Pipeline *pipeline, const Words *inputs, const Words *flags,
                         Error *error) {
  const Settings *settings = pipeline->settings;
  const Words none = {0};
  stats_begin(&pipeline->stats, "commands");
  bool found = settings_check(settings, error) &&
               read_commands(settings->database, inputs ? inputs : &none, flags ? flags : &none,
                             &pipeline->input, error) &&
               spares_input(pipeline, error) && choose_root(pipeline, error) &&
               choose_program(pipeline, error);
  stats_end(&pipeline->stats);
  return found;
}

bool pipeline_read_units(Pipeline *pipeline, const Words *paths, Error *error) {
  stats_begin(&pipeline->stats, "read");
  bool read = settings_check(pipeline->settings, error) && spares_all(pipeline, paths, error) &&
              spares_input(pipeline, error) &&
              gather_unit_files(paths, &pipeline->input, &pipeline->units, error) &&
              choose_root(pipeline, error) && choose_program(pipeline, error);
  stats_end(&pipeline->stats);
  return read;
}

/* Like the models, they belong to the first shard. */
static void add_other_languages(Pipeline *pipeline) {
  if (pipeline->settings->frontend.shard > 0) return;
  vec_each (file, &pipeline->input.other_languages) {
    Unit unit;
    unit_init_other_language(&unit, *file);
    vec_push(&pipeline->units, unit);
  }
}

bool pipeline_lower(Pipeline *pipeline, Error *error) {
  FrontendOptions options = pipeline->settings->frontend;
  FrontendStats *counts = &pipeline->frontend;
  Strings files_read = {0};
  if (output_overwrites(pipeline->output)) options.files_read = &files_read;
  ProgressBar bar = {0};
  if (!options.progress && !pipeline->settings->quiet && progress_can_show()) {
    options.progress = progress_draw;
    options.progress_context = &bar;
  }
  stats_begin(&pipeline->stats, "lower");
  bool lowered =
      frontend_lower(&pipeline->input.commands, &options, &pipeline->units, counts, error) &&
      spares_headers(pipeline, &files_read, error);
  strings_free(&files_read);
  if (lowered) {
    add_other_languages(pipeline);
    drop_repeated_models(&pipeline->units);
  }
  stats_end(&pipeline->stats);
  progress_clear(&bar);
  stats_count(&pipeline->stats, "units from the cache", counts->cached);
  stats_count(&pipeline->stats, "units parsed", counts->parsed);
  stats_count(&pipeline->stats, "prefixes precompiled", counts->prefixes);
  stats_count(&pipeline->stats, "units parsed on a prefix", counts->on_prefix);
  return lowered;
}
