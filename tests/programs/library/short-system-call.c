/* A raw system call with too few arguments to move bytes does not meet what the program wrote. */
// flags: -- -D_GNU_SOURCE
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "case.h"

int main(void) {
  int ends[2];
  fn sent = g;
  if (pipe(ends) || write(ends[1], &sent, sizeof sent) < 0) return 1;
  struct {
    struct timespec now;
    fn then;
  } timer = {.then = f};
  syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &timer.now);
  timer.then(); // calls f ... not g
}
