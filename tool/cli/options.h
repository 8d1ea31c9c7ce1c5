/* Command lines described by tables, from which both the parser and --help are made.
 *
 *   CommandLine line = {.name = "export", .usage = "[OPTIONS] INPUT", .about = "Writes ..."};
 *   cli_add(&line, (Option){"output", 'o', "FILE", "write to FILE", option_string, &path});
 *   int status;
 *   if (cli_parse(&line, argc, argv, &status)) status = run(&line.operands, path);
 *   cli_free(&line);
 */
#ifndef CPA_TOOL_CLI_OPTIONS_H
#define CPA_TOOL_CLI_OPTIONS_H

#include "analysis/commands/words.h"
#include "tool/cli/status.h"

/* Stores an option's value. On failure it says what it wants, as in "a whole number". */
typedef bool OptionReader(void *target, const char *value, Error *wanted);

OptionReader option_flag;    /* bool */
OptionReader option_string;  /* const char *, which points into argv */
OptionReader option_words;   /* Words, one for each use */
OptionReader option_number;  /* uint32_t */
OptionReader option_count;   /* uint32_t, above zero */
OptionReader option_seconds; /* double, above zero */

/* For readers: finds `value` among names such as "dot|datalog". */
bool option_choose(const char *names, const char *value, uint32_t *index, Error *wanted);
/* For readers: one whole number, or two with `separator` between. Gives how many, or 0. */
unsigned option_number_pair(const char *value, char separator, uint32_t *first, uint32_t *second);

typedef struct {
  const char *name;  /* Without the dashes. */
  char letter;       /* Or 0. */
  const char *value; /* What --help calls the value; NULL when it takes none. */
  const char *help;
  OptionReader *read;
  void *target;
} Option;

typedef struct {
  const char *name;  /* The subcommand; empty for cpa itself. */
  const char *usage; /* What follows the name, a line for each form. */
  const char *about; /* Shown before the options, without a final newline. */
  const char *notes; /* Shown after them, likewise; or NULL. */
  VEC(Option) options;
  Words operands;
  Words flags; /* The words after `--`. */
} CommandLine;

void cli_add(CommandLine *line, Option option);
void cli_add_all(CommandLine *line, const Option *options, size_t count);
/* Starts a section of the help. */
void cli_add_heading(CommandLine *line, const char *heading);
/* Skips argv[0]. False when the command is over, with `status`: help or an error was printed. */
bool cli_parse(CommandLine *line, int argc, char **argv, int *status);
void cli_free(CommandLine *line);

/* Gives the exit status. */
int cli_print_help(const CommandLine *line);

#endif
