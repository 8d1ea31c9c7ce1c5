/* Another run of this executable, in the background. Its crash or its long silence costs the
 * server nothing. */
#ifndef CPA_TOOL_LSP_JOB_H
#define CPA_TOOL_LSP_JOB_H

#include <sys/types.h>

#include "analysis/commands/words.h"
#include "support/error.h"

/* A zeroed job is idle. */
typedef struct {
  pid_t process;
  int output_pipe, error_file;
  Text output, errors;
  int status; /* The exit status, or -1 after a signal. */
} Job;

/* `arguments` follow the program's name. `input` is its standard input, or -1 for none. */
bool job_start(Job *job, const Words *arguments, int input, Error *error);
/* What to poll for input; -1 when idle. */
int job_descriptor(const Job *job);
/* Takes what has come. True when the job has ended; `errors` then says why, if it failed. */
bool job_continue(Job *job);
/* Why an ended job failed, for the user. */
const char *job_failure(const Job *job);
/* Ends the process if it runs, and leaves the job idle and empty. */
void job_stop(Job *job);

static inline bool job_is_running(const Job *job) { return job->process != 0; }

#endif
