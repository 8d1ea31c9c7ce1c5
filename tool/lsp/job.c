/* Starting, reading and ending a child process. */
#include "tool/lsp/job.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, ERRORS_KEPT = 1 << 14 };

/* /proc/self/exe is this very build even after an upgrade, which snapshots rely on. */
_Noreturn static void become_child(char *const *argv, int input, int output, int errors) {
  if (input < 0) input = open("/dev/null", O_RDONLY | O_CLOEXEC);
  if (input >= 0 && setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 &&
      dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0 &&
      dup2(errors, STDERR_FILENO) >= 0 && signal(SIGPIPE, SIG_DFL) != SIG_ERR)
    execv("/proc/self/exe", argv);
  perror("cpa: cannot run itself");
  _exit(127);
}

bool job_start(Job *job, const Words *arguments, int input, Error *error) {
  job_stop(job);
  VEC(const char *) argv = {0};
  vec_push(&argv, "cpa");
  vec_append(&argv, arguments->items, arguments->count);
  vec_push(&argv, NULL);
  int ends[2] = {-1, -1}, errors = memfd_create("errors", MFD_CLOEXEC);
  pid_t process = errors >= 0 && pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
  if (process == 0) become_child((char *const *)argv.items, input, ends[1], errors);
  int cause = errno;
  vec_free(&argv);
  if (ends[1] >= 0) close(ends[1]);
  if (process < 0) {
    if (ends[0] >= 0) close(ends[0]);
    if (errors >= 0) close(errors);
    return fail(error, "cannot start a process: %s", strerror(cause));
  }
  setpgid(process, process); /* On both sides, so that neither has to wait for the other. */
  *job = (Job){.process = process, .output_pipe = ends[0], .error_file = errors};
  return true;
}

int job_descriptor(const Job *job) { return job_is_running(job) ? job->output_pipe : -1; }

/* The end of standard error, since that is where the cause of a failure is. */
static void read_errors(Job *job) {
  char bytes[ERRORS_KEPT];
  off_t size = lseek(job->error_file, 0, SEEK_END);
  ssize_t got =
      pread(job->error_file, bytes, sizeof bytes, size > ERRORS_KEPT ? size - ERRORS_KEPT : 0);
  while (got > 0 && bytes[got - 1] == '\n') got--;
  if (got > 0) text_add_bytes(&job->errors, bytes, (size_t)got);
}

static void reap(Job *job) {
  int status = 0;
  close(job->output_pipe);
  while (waitpid(job->process, &status, 0) < 0 && errno == EINTR) continue;
  job->process = 0;
  job->status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  if (WIFSIGNALED(status))
    text_printf(&job->errors, "cpa: ended by a signal: %s", strsignal(WTERMSIG(status)));
  else
    read_errors(job);
  close(job->error_file);
}

bool job_continue(Job *job) {
  char bytes[CHUNK];
  ssize_t got = read(job->output_pipe, bytes, sizeof bytes);
  if (got > 0) text_add_bytes(&job->output, bytes, (size_t)got);
  if (got > 0 || (got < 0 && errno == EINTR)) return false;
  reap(job);
  return true;
}

const char *job_failure(const Job *job) {
  const char *errors = text_string(&job->errors), *cause = strstr(errors, "cpa: error:");
  return cause ? cause : *errors ? errors : "cpa: the run gave no result";
}

void job_stop(Job *job) {
  if (job_is_running(job)) {
    kill(-job->process, SIGTERM); /* The group holds its workers too. */
    reap(job);
  }
  vec_free(&job->output);
  vec_free(&job->errors);
}
