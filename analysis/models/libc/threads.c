/* POSIX and C11 threads, and user contexts. Thread ids and keys are numbers, so all threads share
 * one set of results and all keys one set of values. */

static void *thread_results, *thread_specific_values;

void pthread_create(void *thread, const void *attributes, Callback start, void *argument) {
  thread_results = start(argument);
}

void pthread_exit(void *result) { thread_results = result; }

#define JOINS(name)                                                                                \
  void name(unsigned long thread, void **result) { *result = thread_results; }
MODELS(JOINS, pthread_join, pthread_tryjoin_np, pthread_timedjoin_np, pthread_clockjoin_np);

void thrd_create(void *thread, Callback start, void *argument) { start(argument); }

#define STARTS_PROCESS(name)                                                                       \
  void name(Callback start, void *stack, int flags, void *argument) { start(argument); }
MODELS(STARTS_PROCESS, clone, __clone);

#define CALLS_ONCE(name)                                                                           \
  void name(void *flag, Callback initialise) { initialise(); }
MODELS(CALLS_ONCE, pthread_once, call_once);

#define CREATES_KEY(name)                                                                          \
  void name(void *key, Callback destroy) { destroy(thread_specific_values); }
MODELS(CREATES_KEY, pthread_key_create, __pthread_key_create, tss_create);

#define SETS_SPECIFIC(name)                                                                        \
  void name(unsigned key, void *value) { thread_specific_values = value; }
MODELS(SETS_SPECIFIC, pthread_setspecific, tss_set);

#define GETS_SPECIFIC(name)                                                                        \
  void *name() { return thread_specific_values; }
MODELS(GETS_SPECIFIC, pthread_getspecific, tss_get);

#define CALLS_AROUND_FORK(name)                                                                    \
  void name(Callback before, Callback in_parent, Callback in_child) {                              \
    before();                                                                                      \
    in_parent();                                                                                   \
    in_child();                                                                                    \
  }
MODELS(CALLS_AROUND_FORK, pthread_atfork, __register_atfork);

/* What the pthread_cleanup_push macro turns into, depending on the library and on -fexceptions. */
#define PUSHES_CLEANUP(name)                                                                       \
  void name(void *frame, Callback clean, void *argument) { clean(argument); }
MODELS(PUSHES_CLEANUP, _pthread_cleanup_push, _pthread_cleanup_push_defer);

struct cleanup_layout {
  void *clean, *argument;
};

void __pthread_cleanup_routine(void *frame) {
  CALLBACK_MEMBER(frame, cleanup, clean)(MEMBER(frame, cleanup, argument));
}

static Storage default_stack;
static void *thread_stacks = default_stack;

#define SETS_STACK(name)                                                                           \
  void name(void *attributes, void *stack) { thread_stacks = stack; }
MODELS(SETS_STACK, pthread_attr_setstack, pthread_attr_setstackaddr);

#define GETS_STACK(name)                                                                           \
  void name(const void *attributes, void **stack) { *stack = thread_stacks; }
MODELS(GETS_STACK, pthread_attr_getstack, pthread_attr_getstackaddr);

/* The arguments are meant to be ints, but programs pass pointers where those fit. */
void makecontext(void *context, Callback start, int count, ...) {
  va_list list;
  __builtin_va_start(list, count);
  void *any = __builtin_va_arg(list, void *);
  __builtin_va_end(list);
  start(any, any, any, any, any, any, any, any);
}

MODELS(RETURNS_STATIC, sem_open);

#define ATTRIBUTE(name) NO_POINTERS(pthread_attr_get##name) NO_POINTERS(pthread_attr_set##name)
MODELS(ATTRIBUTE, affinity_np, detachstate, guardsize, inheritsched, schedparam, schedpolicy, scope,
       sigmask_np, stacksize);

#define MUTEX_ATTRIBUTE(name)                                                                      \
  NO_POINTERS(pthread_mutexattr_get##name) NO_POINTERS(pthread_mutexattr_set##name)
MODELS(MUTEX_ATTRIBUTE, prioceiling, protocol, pshared, robust, type);

#define INIT_AND_DESTROY(name) NO_POINTERS(name##_init) NO_POINTERS(name##_destroy)
MODELS(INIT_AND_DESTROY, pthread_attr, pthread_barrier, pthread_barrierattr, pthread_cond,
       pthread_condattr, pthread_mutex, pthread_mutexattr, pthread_rwlock, pthread_rwlockattr,
       pthread_spin, sem, mtx, cnd);

MODELS(NO_POINTERS, pthread_self, pthread_equal, pthread_detach, pthread_cancel, pthread_testcancel,
       pthread_setcancelstate, pthread_setcanceltype, pthread_kill, pthread_sigmask, pthread_yield,
       pthread_key_delete, pthread_getname_np, pthread_setname_np, pthread_getaffinity_np,
       pthread_setaffinity_np, pthread_getattr_np, pthread_getattr_default_np,
       pthread_setattr_default_np, pthread_getconcurrency, pthread_setconcurrency,
       pthread_getcpuclockid, pthread_getschedparam, pthread_setschedparam, pthread_setschedprio);
MODELS(NO_POINTERS, pthread_mutex_lock, pthread_mutex_trylock, pthread_mutex_timedlock,
       pthread_mutex_clocklock, pthread_mutex_unlock, pthread_mutex_consistent,
       pthread_mutex_getprioceiling, pthread_mutex_setprioceiling, pthread_cond_wait,
       pthread_cond_timedwait, pthread_cond_clockwait, pthread_cond_signal, pthread_cond_broadcast,
       pthread_condattr_getclock, pthread_condattr_setclock, pthread_condattr_getpshared,
       pthread_condattr_setpshared, pthread_barrier_wait, pthread_barrierattr_getpshared,
       pthread_barrierattr_setpshared, pthread_spin_lock, pthread_spin_trylock,
       pthread_spin_unlock);
MODELS(NO_POINTERS, pthread_rwlock_rdlock, pthread_rwlock_tryrdlock, pthread_rwlock_timedrdlock,
       pthread_rwlock_clockrdlock, pthread_rwlock_wrlock, pthread_rwlock_trywrlock,
       pthread_rwlock_timedwrlock, pthread_rwlock_clockwrlock, pthread_rwlock_unlock,
       pthread_rwlockattr_getkind_np, pthread_rwlockattr_setkind_np, pthread_rwlockattr_getpshared,
       pthread_rwlockattr_setpshared, _pthread_cleanup_pop, _pthread_cleanup_pop_restore,
       __pthread_register_cancel, __pthread_register_cancel_defer, __pthread_unregister_cancel,
       __pthread_unregister_cancel_restore, __pthread_unwind_next);
MODELS(NO_POINTERS, thrd_current, thrd_equal, thrd_detach, thrd_exit, thrd_join, thrd_sleep,
       thrd_yield, tss_delete, mtx_lock, mtx_trylock, mtx_timedlock, mtx_unlock, cnd_wait,
       cnd_timedwait, cnd_signal, cnd_broadcast);
MODELS(NO_POINTERS, sem_close, sem_unlink, sem_getvalue, sem_post, sem_wait, sem_trywait,
       sem_timedwait, sem_clockwait, getcontext, setcontext, swapcontext);
