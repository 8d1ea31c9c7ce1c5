/* The analysis itself: in one step, or as `cpa lower` and `cpa link`. */
#ifndef CPA_TOOL_ANALYSE_COMMANDS_H
#define CPA_TOOL_ANALYSE_COMMANDS_H

/* `subcommands` is their list, for --help. */
int command_analyse(int argc, char **argv, const char *subcommands);
int command_lower(int argc, char **argv);
int command_link(int argc, char **argv);

#endif
