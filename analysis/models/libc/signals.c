/* Signals, timers, asynchronous input and output, and long jumps. A handler counts as called from
 * where it is installed. */

static Callback installed_handlers;
/* The siginfo_t and ucontext_t that a handler gets. The first holds every value ever queued. */
static Storage signal_information, signal_context;
#define QUEUED_VALUES (*(void **)signal_information)

#define INSTALLS_HANDLER(name)                                                                     \
  Callback name(int number, Callback handler) {                                                    \
    Callback previous = installed_handlers;                                                        \
    installed_handlers = handler;                                                                  \
    handler(number);                                                                               \
    return previous;                                                                               \
  }
MODELS(INSTALLS_HANDLER, signal, bsd_signal, sysv_signal, __sysv_signal, ssignal, sigset);

struct sigaction_layout {
#ifdef __mips__
  int flags;
#endif
  void *handler;
};

#define INSTALLS_ACTION(name)                                                                      \
  void name(int number, const void *action, void *previous) {                                      \
    Callback handler = CALLBACK_MEMBER(action, sigaction, handler);                                \
    CALLBACK_MEMBER(previous, sigaction, handler) = installed_handlers;                            \
    installed_handlers = handler;                                                                  \
    handler(number, signal_information, signal_context);                                           \
  }
MODELS(INSTALLS_ACTION, sigaction, __sigaction);

#define SETS_SIGNAL_STACK(name)                                                                    \
  void name(void *const *stack, void **previous) {                                                 \
    static void *stacks;                                                                           \
    *previous = stacks;                                                                            \
    stacks = *stack;                                                                               \
  }
MODELS(SETS_SIGNAL_STACK, sigaltstack, sigstack);

union signal_value {
  int number;
  void *pointer;
};

#define QUEUES_SIGNAL(name)                                                                        \
  void name(long receiver, int number, union signal_value value) { QUEUED_VALUES = value.pointer; }
MODELS(QUEUES_SIGNAL, sigqueue, pthread_sigqueue);

#define WAITS_FOR_SIGNAL(name)                                                                     \
  void name(const void *signals, void *information) { ANY_MEMBER(information) = QUEUED_VALUES; }
MODELS(WAITS_FOR_SIGNAL, sigwaitinfo, sigtimedwait);

/* Queued values can then be read from a descriptor. */
void signalfd() { SEND(signal_information, some_number); }

struct sigevent_layout {
  void *value;
  int number, method;
  void *function;
};

static void notify_event(const void *event) {
  union signal_value value = {.pointer = MEMBER(event, sigevent, value)};
  QUEUED_VALUES = value.pointer;
  CALLBACK_MEMBER(event, sigevent, function)(value);
}

void mq_notify(int queue, const void *event) { notify_event(event); }

void timer_create(int clock, const void *event, void **timer) {
  notify_event(event);
  *timer = __cpa_allocate();
}

struct aiocb_layout {
  int descriptor, operation, priority;
  void *buffer;
  size_t size;
  struct sigevent_layout event;
};

#define READS_LATER(name)                                                                          \
  void name(void *request) {                                                                       \
    RECEIVE(MEMBER(request, aiocb, buffer), some_number);                                          \
    notify_event(MEMBER_ADDRESS(request, aiocb, event));                                           \
  }
MODELS(READS_LATER, aio_read, aio_read64);

#define WRITES_LATER(name)                                                                         \
  void name(void *request) {                                                                       \
    SEND(MEMBER(request, aiocb, buffer), some_number);                                             \
    notify_event(MEMBER_ADDRESS(request, aiocb, event));                                           \
  }
MODELS(WRITES_LATER, aio_write, aio_write64);

#define SYNCS_LATER(name)                                                                          \
  void name(int operation, void *request) { notify_event(MEMBER_ADDRESS(request, aiocb, event)); }
MODELS(SYNCS_LATER, aio_fsync, aio_fsync64);

#define STARTS_REQUESTS(name)                                                                      \
  void name(int mode, void *const *requests, int count, const void *event) {                       \
    aio_read(requests[some_number]);                                                               \
    aio_write(requests[some_number]);                                                              \
    notify_event(event);                                                                           \
  }
MODELS(STARTS_REQUESTS, lio_listio, lio_listio64);

MODELS(WITH_64_BIT_FORM, aio_cancel, aio_error, aio_return, aio_suspend);
MODELS(NO_POINTERS, raise, gsignal, kill, killpg, tgkill, pause, alarm, ualarm, sigemptyset,
       sigfillset, sigaddset, sigdelset, sigismember, sigisemptyset, sigandset, sigorset,
       sigprocmask, sigpending, sigsuspend, sigwait, __libc_current_sigrtmin,
       __libc_current_sigrtmax);
MODELS(NO_POINTERS, sigblock, siggetmask, sigsetmask, sighold, sigrelse, sigignore, siginterrupt,
       sigpause, __sigpause, __xpg_sigpause, getitimer, setitimer, timer_delete, timer_getoverrun,
       timer_gettime, timer_settime, timerfd_create, timerfd_gettime, timerfd_settime, aio_init);
MODELS(NO_POINTERS, setjmp, _setjmp, sigsetjmp, __sigsetjmp, longjmp, _longjmp, siglongjmp,
       __longjmp_chk);
