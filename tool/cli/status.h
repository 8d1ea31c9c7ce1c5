/* How a command ends: exit statuses, and messages on standard error. Every message is escaped, so
 * names from the analysed project cannot drive the terminal. */
#ifndef CPA_TOOL_CLI_STATUS_H
#define CPA_TOOL_CLI_STATUS_H

#include "support/diagnostics.h"
#include "support/error.h"

typedef enum {
  STATUS_DONE = 0,
  STATUS_FOUND = 1,      /* A check found something, or a fact does not hold. */
  STATUS_UNUSABLE = 2,   /* Wrong usage or unusable input; there is no result. */
  STATUS_INCOMPLETE = 3, /* There is a result, but a file failed or a limit ended the run. */
} ExitStatus;

/* Prints one line. */
void cli_say(const char *format, ...) PRINTF_LIKE(1, 2);

/* These print "cpa: error: ..." and give STATUS_UNUSABLE. */
int cli_error(const char *format, ...) PRINTF_LIKE(1, 2);
int cli_fail(const Error *error);
/* Also points to the help of `command`, which is empty for cpa itself. */
int cli_usage_error(const char *command, const char *format, ...) PRINTF_LIKE(2, 3);

/* Prints "file:line: severity: message [code]". */
void cli_diagnostic(const Diagnostic *diagnostic);
/* Prints those of one severity: the first few of each code, and how many more there are. */
void cli_diagnostics(const Diagnostics *diagnostics, Severity severity);

#endif
