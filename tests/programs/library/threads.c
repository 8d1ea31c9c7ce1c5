/* Threads take arguments, give results and keep values by key. */
#include <pthread.h>
#include <stdlib.h>
#include <threads.h>
#include <ucontext.h>

#include "case.h"

struct item {
  long id;
  fn run;
};
static pthread_key_t key;

static void destroy(void *value) {
  ((struct item *)value)->run(); // calls g
}

static void clean(void *value) {
  ((struct item *)value)->run(); // calls k
}

static void *worker(void *argument) {
  static struct item specific = {0, g}, result = {0, h}, cleaned = {0, k};
  ((struct item *)argument)->run(); // calls f
  pthread_setspecific(key, &specific);
  ((struct item *)pthread_getspecific(key))->run(); // calls g
  pthread_cleanup_push(clean, &cleaned);
  pthread_exit(&result);
  pthread_cleanup_pop(0);
}

static void *returns(void *argument) { return argument; }
static void make_key(void) { pthread_key_create(&key, destroy); }

static int c11_worker(void *argument) {
  ((fn)argument)(); // calls h
  return 0;
}

static void coroutine(struct item *item) {
  item->run(); // calls k
}

static void finish(int status, void *argument) {
  ((struct item *)argument)->run(); // calls g
}

CASE(user_context) {
  static char stack[1 << 16];
  static ucontext_t caller, callee;
  getcontext(&callee);
  callee.uc_stack = (stack_t){stack, 0, sizeof stack};
  callee.uc_link = &caller;
  makecontext(&callee, (fn)coroutine, 1, &(struct item){0, k}); // calls back coroutine
  swapcontext(&caller, &callee);
}

int main(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_key); // calls back make_key
  pthread_t threads[2];
  struct item first = {0, f}, second = {0, k};
  pthread_create(&threads[0], 0, worker, &first);   // calls back worker
  pthread_create(&threads[1], 0, returns, &second); // calls back returns
  for (int i = 0; i < 2; i++) {
    struct item *result;
    pthread_join(threads[i], (void **)&result);
    result->run(); // calls h k
  }
  thrd_t thread;
  thrd_create(&thread, c11_worker, (void *)h);
  thrd_join(thread, 0);
  atexit(f); // calls back f
  static struct item last = {0, g};
  on_exit(finish, &last);
}
