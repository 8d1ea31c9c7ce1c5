/* The process: its arguments, environment, exit, children and limits. */

static Storage argument_text, environment_text;
static char *argument_vector[2] = {argument_text};
static char *environment_vector[2] = {environment_text};

/* What `main` receives. */
char **__cpa_arguments = argument_vector;
char **__cpa_environment = environment_vector;

char *program_invocation_name = argument_text, *program_invocation_short_name = argument_text;
char *__progname = argument_text, *__progname_full = argument_text;
char **environ = environment_vector, **_environ = environment_vector;
char **__environ = environment_vector;
char __libc_single_threaded;

/* The three names are one variable, which the program may set or even define. */
#define ENVIRONMENT                                                                                \
  ((char **)EITHER(EITHER(environ, environment_vector), EITHER(_environ, __environ)))

#define READS_ENVIRONMENT(name)                                                                    \
  char *name() { return INSIDE(ENVIRONMENT[some_number]); }
MODELS(READS_ENVIRONMENT, getenv, secure_getenv, __secure_getenv);

void putenv(char *entry) { ENVIRONMENT[some_number] = entry; }

/* The library copies the text, and may move the entries to a vector of its own. */
void setenv() {
  environment_vector[some_number] = environ[some_number];
  environ = environment_vector;
  environ[some_number] = environment_text;
}

#define CALLS_AT_EXIT(name)                                                                        \
  void name(Callback finish) { finish(); }
MODELS(CALLS_AT_EXIT, atexit, at_quick_exit, __cxa_at_quick_exit);

#define CALLS_AT_EXIT_WITH_ARGUMENT(name)                                                          \
  void name(Callback finish, void *argument) { finish(argument); }
MODELS(CALLS_AT_EXIT_WITH_ARGUMENT, __cxa_atexit, __cxa_thread_atexit_impl);

void on_exit(Callback finish, void *argument) { finish(0, argument); }

void __libc_start_main(Callback start, int count, char **arguments) {
  start(count, arguments, environment_vector);
}

/* The number may name any system call. One that moves bytes needs a channel, a buffer and a size.
 */
void *syscall(long number, void *first, void *second, size_t third, ...) {
  va_list list;
  __builtin_va_start(list, third);
  void *any = EITHER(EITHER(first, second), EITHER(third, __builtin_va_arg(list, void *)));
  __builtin_va_end(list);
  __cpa_escape(any);
  void *buffer = __cpa_if_flag(third, ~0u, any);
  SEND(buffer, some_number);
  RECEIVE(buffer, some_number);
  return __cpa_unknown();
}

/* Some entries of the auxiliary vector are addresses. */
MODELS(RETURNS_STATIC, getauxval, __getauxval, gnu_get_libc_release, gnu_get_libc_version);

#define SPAWN_ATTRIBUTE(name)                                                                      \
  NO_POINTERS(posix_spawnattr_get##name) NO_POINTERS(posix_spawnattr_set##name)
MODELS(SPAWN_ATTRIBUTE, flags, pgroup, schedparam, schedpolicy, sigdefault, sigmask);

#define SPAWN_ACTION(name) NO_POINTERS(posix_spawn_file_actions_##name)
MODELS(SPAWN_ACTION, init, destroy, addopen, addclose, adddup2, addchdir_np, addfchdir_np,
       addclosefrom_np, addtcsetpgrp_np);

MODELS(NO_POINTERS, exit, _exit, _Exit, quick_exit, abort, __cxa_finalize, __chk_fail,
       __stack_chk_fail, unsetenv, clearenv);
MODELS(NO_POINTERS, fork, _Fork, vfork, daemon, system, execl, execle, execlp, execv, execve,
       execveat, execvp, execvpe, fexecve, posix_spawn, posix_spawnp, posix_spawnattr_init,
       posix_spawnattr_destroy, wait, wait3, wait4, waitid, waitpid);
MODELS(NO_POINTERS, getpid, getppid, gettid, getpgid, setpgid, getpgrp, setpgrp, getsid, setsid,
       getpriority, setpriority, nice, getrusage, times, ulimit, prctl, personality, setns, unshare,
       pidfd_open, pidfd_getfd, pidfd_send_signal, capget, capset);
MODELS(WITH_64_BIT_FORM, getrlimit, setrlimit, prlimit);
MODELS(NO_POINTERS, sched_yield, sched_getcpu, sched_getaffinity, sched_setaffinity, sched_getparam,
       sched_setparam, sched_getscheduler, sched_setscheduler, sched_get_priority_max,
       sched_get_priority_min, sched_rr_get_interval, __sched_cpucount, getcpu);
MODELS(NO_POINTERS, sysconf, __sysconf, confstr, __confstr_chk, getpagesize, __getpagesize,
       getdtablesize, getloadavg, get_nprocs, get_nprocs_conf, get_phys_pages, get_avphys_pages,
       sysinfo, uname, acct, reboot, klogctl, ioperm, iopl, init_module, delete_module);
