/* The parent's side of the pool: starts workers, waits for them, and finds out why one ended. */
#include "analysis/frontend/workers.h"

#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "analysis/frontend/worker.h"
#include "support/clock.h"
#include "support/descriptor.h"

enum { TICK_MILLISECONDS = 200, LOG_SIZE = 4096 };

typedef struct {
  pid_t process;
  int channel, log;
  uint32_t task; /* NO_ID when idle. */
  double seconds_left;
} Worker;

struct Workers {
  VEC(Worker) live;
  uint32_t limit, busy;
  double timeout;
  WorkFunction *work;
  void *context;
  IdVec shared;
};

uint32_t available_cores(void) {
  cpu_set_t cores;
  long count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                               : sysconf(_SC_NPROCESSORS_ONLN);
  return count > 0 ? (uint32_t)count : 1;
}

Workers *workers_new(uint32_t limit, double timeout, WorkFunction *work, void *context) {
  Workers workers = {.limit = limit, .timeout = timeout, .work = work, .context = context};
  return alloc_copy(&workers, 1, sizeof workers);
}

void workers_share(Workers *workers, int descriptor) {
  vec_push(&workers->shared, (uint32_t)descriptor);
}

bool workers_have_room(const Workers *workers) { return workers->busy < workers->limit; }

bool workers_are_busy(const Workers *workers) { return workers->busy > 0; }

static pid_t fork_worker(const Workers *workers, const int ends[2], int log) {
  WorkerSetup setup = {getpid(), ends[1], log, workers->work, workers->context, workers->shared};
  sigset_t before = signals_hold();
  pid_t process = fork();
  if (process == 0) {
    (void)close(ends[0]);
    vec_each (other, &workers->live) (void)close(other->channel), (void)close(other->log);
    worker_main(&setup);
  }
  signals_release(&before);
  return process;
}

static Worker *spawn(Workers *workers, Error *error) {
  int ends[2] = {-1, -1}, log = memfd_create("cpa-worker-log", MFD_CLOEXEC);
  pid_t process = -1;
  if (log >= 0 && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0)
    process = fork_worker(workers, ends, log);
  if (process < 0) error_set(error, "cannot start a worker process: %s", strerror(errno));
  if (ends[1] >= 0) (void)close(ends[1]);
  if (process > 0) {
    vec_push(&workers->live, (Worker){process, ends[0], log, NO_ID, 0});
    return &vec_last(&workers->live);
  }
  if (ends[0] >= 0) (void)close(ends[0]);
  if (log >= 0) (void)close(log);
  return NULL;
}

/* Waits for a worker that has been told to end, and gives its wait status. */
static int reap(Workers *workers, Worker *worker) {
  int status = 0;
  while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR) continue;
  (void)close(worker->channel);
  (void)close(worker->log);
  *worker = vec_pop(&workers->live);
  return status;
}

static int dismiss(Workers *workers, Worker *worker) {
  kill(worker->process, SIGKILL);
  return reap(workers, worker);
}

static Worker *idle_worker(Workers *workers) {
  vec_each (worker, &workers->live)
    if (worker->task == NO_ID) return worker;
  return NULL;
}

bool workers_start(Workers *workers, uint32_t task, const Text *request, Error *error) {
  assert(workers_have_room(workers));
  Worker *worker;
  while ((worker = idle_worker(workers)) && !message_send(worker->channel, request))
    dismiss(workers, worker); /* It died while it was idle, which costs no task. */
  if (!worker) {
    if (!(worker = spawn(workers, error))) return false;
    (void)message_send(worker->channel, request); /* Waiting finds out if it has died. */
  }
  worker->task = task;
  worker->seconds_left = workers->timeout;
  workers->busy++;
  return true;
}

static void explain_end(int status, const char *log, WorkResult *result) {
  bool starved = strstr(log, "out of memory") || strstr(log, "bad_alloc");
  result->status = starved ? WORK_OUT_OF_MEMORY : WORK_CRASHED;
  text_truncate(&result->reply, 0);
  if (WIFEXITED(status) && WEXITSTATUS(status) == WORKER_GAVE_UP) {
    result->status = WORK_IMPOSSIBLE;
    text_add(&result->reply, log);
    return;
  }
  if (!WIFSIGNALED(status))
    text_printf(&result->reply, "exit status %d", WEXITSTATUS(status));
  else if (WTERMSIG(status) == SIGKILL)
    text_add(&result->reply, "killed, perhaps for want of memory");
  else
    text_add(&result->reply, strsignal(WTERMSIG(status)));
  log += strspn(log, "=\n");
  if (*log) text_printf(&result->reply, ": %.*s", (int)strcspn(log, "\n"), log);
}

static WorkResult collect(Workers *workers, Worker *worker, bool has_news) {
  WorkResult result = {.task = worker->task, .status = WORK_DONE};
  worker->task = NO_ID;
  workers->busy--;
  if (!has_news) {
    result.status = WORK_TIMED_OUT;
    dismiss(workers, worker);
  } else if (!message_receive(worker->channel, &result.reply)) {
    char log[LOG_SIZE] = {0};
    if (pread(worker->log, log, sizeof log - 1, 0) < 0) *log = '\0';
    explain_end(dismiss(workers, worker), log, &result);
  }
  return result;
}

/* Time passes in short ticks, so that the time during which cpa is suspended does not count. */
static void tick(Workers *workers, struct pollfd *channels) {
  int milliseconds = TICK_MILLISECONDS;
  for (uint32_t i = 0; i < workers->live.count; i++) {
    const Worker *worker = &workers->live.items[i];
    bool busy = worker->task != NO_ID;
    channels[i] = (struct pollfd){.fd = busy ? worker->channel : -1, .events = POLLIN};
    if (busy && worker->seconds_left * 1e3 < milliseconds)
      milliseconds = worker->seconds_left > 0 ? (int)(worker->seconds_left * 1e3) + 1 : 0;
  }
  double start = clock_seconds();
  (void)poll(channels, workers->live.count, milliseconds);
  double passed = clock_seconds() - start, longest = (double)TICK_MILLISECONDS / 1e3;
  vec_each (worker, &workers->live) worker->seconds_left -= passed < longest ? passed : longest;
}

WorkResult workers_wait(Workers *workers) {
  assert(workers_are_busy(workers));
  struct pollfd *channels = alloc_zeroed(workers->live.count, sizeof *channels);
  for (;;) {
    tick(workers, channels);
    for (uint32_t i = 0; i < workers->live.count; i++) {
      Worker *worker = &workers->live.items[i];
      bool has_news = channels[i].revents != 0;
      if (worker->task == NO_ID || (!has_news && worker->seconds_left > 0)) continue;
      free(channels);
      return collect(workers, worker, has_news);
    }
  }
}

void workers_free(Workers *workers) {
  vec_each (worker, &workers->live) kill(worker->process, SIGKILL);
  while (workers->live.count) reap(workers, workers->live.items);
  vec_free(&workers->live);
  vec_free(&workers->shared);
  free(workers);
}
