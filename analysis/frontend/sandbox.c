/* A seccomp filter that lists what parsing needs. Any other system call fails with ENOSYS, which
 * makes the C library fall back from a newer call to one that is listed. */
#include "analysis/frontend/sandbox.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <unistd.h>

/* By name, since each architecture has only some of them. */
static const char *const harmless_calls[] = {
    /* Looking at files. */
    "access", "chdir", "faccessat", "faccessat2", "fstat", "fstat64", "fstatat64", "fstatfs",
    "fstatfs64", "getcwd", "getdents", "getdents64", "lstat", "lstat64", "newfstatat", "readlink",
    "readlinkat", "stat", "stat64", "statfs", "statfs64", "statx",
    /* Using the descriptors that it has. */
    "_llseek", "close", "dup", "lseek", "pread64", "read", "readv", "send", "sendto", "write",
    "writev",
    /* Its own memory, threads and signals. */
    "brk", "exit", "exit_group", "futex", "futex_time64", "madvise", "mmap", "mmap2", "mprotect",
    "mremap", "munmap", "restart_syscall", "rseq", "rt_sigaction", "rt_sigprocmask", "rt_sigreturn",
    "sched_yield", "set_robust_list", "sigaltstack", "sigreturn",
    /* Asking about itself and the machine. */
    "clock_gettime", "clock_gettime64", "getegid", "geteuid", "getgid", "getpid", "getrandom",
    "getrlimit", "getrusage", "gettid", "gettimeofday", "getuid", "sched_getaffinity", "sysinfo",
    "time", "ugetrlimit", "uname"};

/* A call that is allowed when the masked bits of one argument have a value. */
typedef struct {
  const char *name;
  unsigned argument;
  uint64_t mask, value;
} Condition;

enum { WRITING_FLAGS = O_ACCMODE | O_CREAT | O_TRUNC };

#ifdef __s390__
enum { CLONE_FLAGS_ARGUMENT = 1 };
#else
enum { CLONE_FLAGS_ARGUMENT = 0 };
#endif

static bool allow(scmp_filter_ctx filter, Condition condition) {
  int call = seccomp_syscall_resolve_name(condition.name);
  struct scmp_arg_cmp test = {condition.argument, SCMP_CMP_MASKED_EQ, condition.mask,
                              condition.value};
  return call == __NR_SCMP_ERROR ||
         seccomp_rule_add_array(filter, SCMP_ACT_ALLOW, call, condition.mask != 0, &test) == 0;
}

static bool add_rules(scmp_filter_ctx filter) {
  const Condition conditions[] = {
      {"open", 1, WRITING_FLAGS, O_RDONLY},
      {"openat", 2, WRITING_FLAGS, O_RDONLY},
      {"clone", CLONE_FLAGS_ARGUMENT, CLONE_THREAD, CLONE_THREAD},
      {"tgkill", 0, UINT32_MAX, (uint64_t)getpid()}, /* For abort. */
      {"prlimit64", 2, UINT64_MAX, 0},               /* Reads a limit and sets none. */
  };
  bool added = true;
  for (size_t i = 0; i < COUNT_OF(harmless_calls); i++)
    added = added && allow(filter, (Condition){.name = harmless_calls[i]});
  for (size_t i = 0; i < COUNT_OF(conditions); i++) added = added && allow(filter, conditions[i]);
  return added;
}

static bool is_among(const IdVec *descriptors, long descriptor) {
  vec_each (listed, descriptors)
    if (*listed == descriptor) return true;
  return false;
}

/* Such as the parent's output. Those for reading stay, since a flag may name /dev/fd/N. */
static void close_other_writable(const IdVec *writable) {
  DIR *open_files = opendir("/proc/self/fd");
  if (!open_files) return;
  for (const struct dirent *entry; (entry = readdir(open_files));) {
    long descriptor = strtol(entry->d_name, NULL, 10);
    if (descriptor > STDERR_FILENO && !is_among(writable, descriptor) &&
        (fcntl((int)descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
      (void)close((int)descriptor);
  }
  (void)closedir(open_files);
}

bool sandbox_enter(const IdVec *writable) {
  close_other_writable(writable);
  scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ERRNO(ENOSYS));
  if (!filter) return false;
  /* An old kernel lacks either. Without the second, it may slow speculation down for a filter. */
  (void)seccomp_attr_set(filter, SCMP_FLTATR_CTL_TSYNC, 1);
  (void)seccomp_attr_set(filter, SCMP_FLTATR_CTL_SSB, 1);
  bool entered = add_rules(filter) && seccomp_load(filter) == 0;
  seccomp_release(filter);
  return entered;
}
