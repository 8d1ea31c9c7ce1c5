/* The options that every command which runs an analysis shares. Zeroed settings are the defaults.
 */
#ifndef CPA_TOOL_CLI_SETTINGS_H
#define CPA_TOOL_CLI_SETTINGS_H

#include "analysis/analysis.h"
#include "analysis/frontend/frontend.h"
#include "tool/cli/options.h"

typedef struct {
  const char *database;     /* -p */
  AnalysisOptions analysis; /* `root` and `program` as typed; the pipeline resolves them. */
  FrontendOptions frontend;
  bool only_calls;
  bool stats, quiet;
} Settings;

typedef enum {
  SETTINGS_INPUT = 1 << 0,    /* -p, --root, --models, -j, the cache */
  SETTINGS_LINK = 1 << 1,     /* --program, --library, precision */
  SETTINGS_SOLVE = 1 << 2,    /* --engine, --bound, --time-limit */
  SETTINGS_MESSAGES = 1 << 3, /* --stats, --quiet */
  SETTINGS_ONLY = 1 << 4,     /* --only, for commands that write a report */
  SETTINGS_ANALYSIS = SETTINGS_INPUT | SETTINGS_LINK | SETTINGS_SOLVE | SETTINGS_MESSAGES,
} SettingsGroup;

/* Adds groups of options, under headings. Add the command's own options first. */
void settings_add_options(CommandLine *line, Settings *settings, unsigned groups);
/* Refuses options that do not go together. pipeline_find_input calls it. */
bool settings_check(const Settings *settings, Error *error);
void settings_free(Settings *settings);

/* Records in the report the options that affect its results. `program` and `models` are the
 * spellings to record, and may be NULL. */
void settings_describe(const Settings *settings, const char *program, const Words *models,
                       Report *report);

#endif
