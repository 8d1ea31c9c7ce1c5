/* Handlers are called, handed back, and given queued values. */
#include <semaphore.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "case.h"

static sem_t done;
static void first(int number) {}
static void second(int number) {}

static void with_value(int number, siginfo_t *information, void *context) {
  (*(fn *)information->si_value.sival_ptr)(); // calls f (g)
}

static void on_timer(union sigval value) {
  (*(fn *)value.sival_ptr)(); // calls g
  sem_post(&done);
}

int main(void) {
  signal(SIGUSR1, first);                          // calls back first
  void (*previous)(int) = signal(SIGUSR1, second); // calls back second
  previous(0);                                     // calls first (second with_value)
  raise(SIGUSR1);

  struct sigaction action = {.sa_sigaction = with_value, .sa_flags = SA_SIGINFO}, old;
  sigaction(SIGUSR1, &action, &old); // calls back with_value (first second)
  old.sa_handler(0);                 // calls second (first with_value)
  sigqueue(getpid(), SIGUSR1, (union sigval){.sival_ptr = &(fn){f}});

  struct sigevent event = {.sigev_notify = SIGEV_THREAD, .sigev_notify_function = on_timer};
  event.sigev_value.sival_ptr = &(fn){g};
  timer_t timer;
  sem_init(&done, 0, 0);
  timer_create(CLOCK_MONOTONIC, &event, &timer); // calls back on_timer
  timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 1}, 0);
  sem_wait(&done);
}
