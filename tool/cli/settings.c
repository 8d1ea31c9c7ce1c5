/* The tables of the shared options. */
#include "tool/cli/settings.h"

#include <string.h>

/* In the order of Engine, and of the bits of Technique. */
#define ENGINES "fast|cubic|matrix|unify"
#define TECHNIQUES "wrappers|pools|types|helpers|reachability|splitting|plugins|crowds"

static bool read_engine(void *target, const char *value, Error *wanted) {
  uint32_t index;
  if (!option_choose(ENGINES, value, &index, wanted)) return false;
  *(Engine *)target = (Engine)index;
  return true;
}

static bool read_bound(void *target, const char *value, Error *wanted) {
  SolveOptions *options = target;
  options->has_bound = true;
  return option_number(&options->bound, value, wanted);
}

static bool read_off(void *target, const char *value, Error *wanted) {
  uint32_t index;
  if (!option_choose("on|off", value, &index, wanted)) return false;
  *(bool *)target = index;
  return true;
}

static bool read_only(void *target, const char *value, Error *wanted) {
  *(bool *)target = true;
  return strcmp(value, "calls") == 0 || fail(wanted, "`calls`");
}

static bool read_context(void *target, const char *value, Error *wanted) {
  AnalysisOptions *options = target;
  unsigned given = option_number_pair(value, ',', &options->context, &options->heap_context);
  if (given == 1) options->heap_context = options->context ? options->context - 1 : 0;
  options->has_context = true;
  return (given && options->heap_context <= options->context) ||
         fail(wanted, "whole numbers K or K,H with H at most K");
}

static bool read_techniques(void *target, const char *value, Error *wanted) {
  char *copy = alloc_string(value), *rest = copy;
  bool known = true;
  while (known && rest) {
    uint32_t index;
    known = option_choose(TECHNIQUES, strsep(&rest, ","), &index, wanted);
    if (known) *(unsigned *)target |= 1U << index;
  }
  free(copy);
  return known;
}

static void add_input_options(CommandLine *line, Settings *settings) {
  FrontendOptions *frontend = &settings->frontend;
  const Option options[] = {
      {.help = "Input"},
      {"project", 'p', "PATH", "a compilation database, or the build folder that holds one",
       option_string, &settings->database},
      {"root", 0, "DIR", "report paths relative to DIR (default: the project's folder)",
       option_string, &settings->analysis.root},
      {"models", 0, "FILE.c", "more library stubs, which override the built-in ones; repeatable",
       option_words, &frontend->models},
      {"jobs", 'j', "N", "parse N files at once (default: one for each core)", option_count,
       &frontend->jobs},
      {"parse-timeout", 0, "S", "give up on a file after S seconds (default: 300)", option_seconds,
       &frontend->timeout},
      {"cache-dir", 0, "DIR", "keep the cache in DIR (default: $XDG_CACHE_HOME/cpa)", option_string,
       &frontend->cache_folder},
      {"cache-size", 0, "MB", "cap the cache at MB megabytes (default: 2048)", option_count,
       &frontend->cache_megabytes},
      {"no-cache", 0, NULL, "neither read nor write the cache", option_flag, &frontend->no_cache},
      {"no-precompile", 0, NULL, "parse shared headers again for each file", option_flag,
       &frontend->no_precompile},
  };
  cli_add_all(line, options, COUNT_OF(options));
}

static void add_link_options(CommandLine *line, AnalysisOptions *analysis) {
  const Option options[] = {
      {.help = "Analysis"},
      {"program", 0, "FILE.c", "only the program that this file belongs to", option_string,
       &analysis->program},
      {"library", 0, NULL, "unknown code can use exported symbols (default when there is no main)",
       option_flag, &analysis->library},
      {"fields", 0, "on|off", "tell the fields of a struct apart (default: on)", read_off,
       &analysis->no_fields},
      {"context", 0, "K[,H]",
       "tell calls apart by K call sites, and heap objects by H of them (default H: K-1)",
       read_context, analysis},
      {"allocator", 0, "NAME", "treat the function NAME as an allocator; repeatable", option_words,
       &analysis->allocators},
      {"crowd-limit", 0, "N",
       "summarise a set that mixes more than N kinds of place (default: 64, in large programs)",
       option_number, &analysis->crowd_limit},
      {"without", 0, "LIST",
       "switch off techniques, separated by commas: wrappers, pools, types, helpers, "
       "reachability, splitting, plugins, crowds",
       read_techniques, &analysis->disabled},
  };
  cli_add_all(line, options, COUNT_OF(options));
}

static void add_solve_options(CommandLine *line, SolveOptions *solve) {
  const Option options[] = {
      {.help = "Solver"},
      {"engine", 0, ENGINES, "the first three agree, and unify is coarser (default: fast)",
       read_engine, &solve->engine},
      {"bound", 0, "J", "stop the matrix engine after J rounds of stores", read_bound, solve},
      {"time-limit", 0, "S", "stop the matrix engine after S seconds", option_seconds,
       &solve->time_limit},
  };
  cli_add_all(line, options, COUNT_OF(options));
}

static void add_message_options(CommandLine *line, Settings *settings) {
  const Option options[] = {
      {.help = "Messages, on standard error"},
      {"stats", 0, NULL, "show time, memory and counts by phase", option_flag, &settings->stats},
      {"quiet", 'q', NULL, "show errors only", option_flag, &settings->quiet},
  };
  cli_add_all(line, options, COUNT_OF(options));
}

void settings_add_options(CommandLine *line, Settings *settings, unsigned groups) {
  if (groups & SETTINGS_ONLY)
    cli_add(line, (Option){"only", 0, "calls", "report the call graph alone", read_only,
                           &settings->only_calls});
  if (groups & SETTINGS_INPUT) add_input_options(line, settings);
  if (groups & SETTINGS_LINK) add_link_options(line, &settings->analysis);
  if (groups & SETTINGS_SOLVE) add_solve_options(line, &settings->analysis.solve);
  if (groups & SETTINGS_MESSAGES) add_message_options(line, settings);
}

bool settings_check(const Settings *settings, Error *error) {
  const SolveOptions *solve = &settings->analysis.solve;
  if (solve->engine != ENGINE_MATRIX && (solve->has_bound || solve->time_limit > 0))
    return fail(error, "%s needs --engine matrix", solve->has_bound ? "--bound" : "--time-limit");
  return true;
}

void settings_free(Settings *settings) {
  words_free(&settings->analysis.allocators);
  words_free(&settings->frontend.models);
}

static void describe(Report *report, const char *name, const char *value) {
  if (!value || !*value) return;
  StringId name_id = strings_intern(&report->strings, name);
  vec_push(&report->options, (ReportOption){name_id, strings_intern(&report->strings, value)});
}

static int compare_words(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

/* Neither order nor repeats matter to the results. */
static void describe_set(Report *report, const char *name, const Words *words) {
  if (!words) return;
  Words sorted = {0};
  Text list = {0};
  vec_each (word, words)
    if (!words_contain(&sorted, *word)) words_add(&sorted, *word);
  vec_sort(&sorted, compare_words);
  vec_each (word, &sorted) text_printf(&list, "%s%s", list.count ? "," : "", *word);
  describe(report, name, text_string(&list));
  vec_free(&list);
  words_free(&sorted);
}

static void describe_techniques(Report *report, unsigned disabled) {
  Text list = {0};
  for (const char *name = TECHNIQUES; disabled; disabled >>= 1) {
    int size = (int)strcspn(name, "|");
    if (disabled & 1) text_printf(&list, "%s%.*s", list.count ? "," : "", size, name);
    name += size + 1;
  }
  describe(report, "without", text_string(&list));
  vec_free(&list);
}

void settings_describe(const Settings *settings, const char *program, const Words *models,
                       Report *report) {
  const AnalysisOptions *analysis = &settings->analysis;
  char *context = format_string("%u,%u", analysis->context, analysis->heap_context);
  char *crowd_limit = format_string("%u", analysis->crowd_limit);
  describe_set(report, "allocator", &analysis->allocators);
  if (analysis->has_context) describe(report, "context", context);
  if (analysis->crowd_limit) describe(report, "crowd-limit", crowd_limit);
  if (analysis->solve.engine == ENGINE_UNIFY) describe(report, "engine", "unify");
  if (analysis->no_fields) describe(report, "fields", "off");
  if (analysis->library) describe(report, "library", "on");
  describe_set(report, "models", models);
  if (settings->only_calls) describe(report, "only", "calls");
  describe(report, "program", program);
  describe_techniques(report, analysis->disabled);
  free(context);
  free(crowd_limit);
}
