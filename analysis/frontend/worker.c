/* A worker's life: tie itself to the parent, move to a large stack, enter the sandbox, and serve
 * requests. */
#include "analysis/frontend/worker.h"

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "analysis/frontend/sandbox.h"
#include "support/descriptor.h"

enum { MEGABYTE = 1 << 20, SMALLEST_STACK = 8 * MEGABYTE };
/* Parsing and lowering recurse. Only the pages that they touch cost memory. */
#define LARGEST_STACK ((size_t)1024 * MEGABYTE)

bool message_send(int channel, const Text *message) {
  uint32_t size = message->count;
  return send(channel, &size, sizeof size, MSG_NOSIGNAL) == sizeof size &&
         write_all(channel, message->items, size);
}

bool message_receive(int channel, Text *message) {
  uint32_t size;
  text_truncate(message, 0);
  if (!read_all(channel, &size, sizeof size)) return false;
  vec_reserve(message, (size_t)size + 1);
  if (!read_all(channel, message->items, size)) return false;
  message->count = size;
  message->items[size] = '\0';
  return true;
}

static void *serve(void *argument) {
  WorkerSetup *setup = argument;
  vec_push(&setup->shared, (uint32_t)setup->channel);
  (void)sandbox_enter(&setup->shared); /* If the kernel refuses, the filter on flags still holds. */
  sigset_t none;
  sigemptyset(&none);
  signals_release(&none);
  Text request = {0}, reply = {0};
  while (message_receive(setup->channel, &request)) {
    text_truncate(&reply, 0);
    setup->work(setup->context, &request, &reply);
    if (!message_send(setup->channel, &reply)) break;
  }
  _exit(EXIT_SUCCESS);
}

static void tie_to_parent(pid_t parent) {
  (void)signal(SIGINT, SIG_IGN); /* Ctrl-C is the parent's to report. */
  (void)signal(SIGTERM, SIG_DFL);
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) _exit(EXIT_FAILURE);
}

/* The parent's streams may carry a report or a protocol. */
static void leave_streams(int log) {
  int null = open("/dev/null", O_RDWR);
  if (null >= 0) {
    dup2(null, STDIN_FILENO);
    dup2(null, STDOUT_FILENO);
    (void)close(null);
  }
  dup2(log, STDERR_FILENO);
}

/* Each file allocates about what the last one freed, so giving it back only costs page faults. */
static void keep_freed_memory(void) {
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 * MEGABYTE);
  mallopt(M_TRIM_THRESHOLD, 512 * MEGABYTE);
}

/* Under a limit on address space, most of it is left for the heap. */
static size_t stack_size(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur / 4 > LARGEST_STACK) return LARGEST_STACK;
  return limit.rlim_cur / 4;
}

void worker_main(WorkerSetup *setup) {
  tie_to_parent(setup->parent);
  leave_streams(setup->log);
  keep_freed_memory();
  setrlimit(RLIMIT_CORE, &(struct rlimit){0}); /* A core file would land in the project. */
  /* libclang then parses on our stack, and leaves its crashes to the pool. */
  if (setenv("LIBCLANG_NOTHREADS", "1", 1) != 0 ||
      setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 1) != 0)
    out_of_memory();
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  for (size_t size = stack_size(); size >= SMALLEST_STACK; size /= 2) {
    pthread_attr_setstacksize(&attributes, size);
    if (pthread_create(&thread, &attributes, serve, setup) == 0) pthread_join(thread, NULL);
  }
  out_of_memory();
}

void worker_give_up(const Error *error) {
  (void)write_all(STDERR_FILENO, error->message, strlen(error->message));
  _exit(WORKER_GAVE_UP);
}
