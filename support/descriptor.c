/* Loops around system calls that may do only a part. */
#include "support/descriptor.h"

#include <errno.h>
#include <sys/sendfile.h>
#include <unistd.h>

enum { COPY_BLOCK = 1 << 30 };

bool read_all(int descriptor, void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t got = read(descriptor, (char *)bytes + done, size - done);
    if (got > 0)
      done += (size_t)got;
    else if (got == 0 || errno != EINTR)
      return false;
  }
  return true;
}

bool write_all(int descriptor, const void *bytes, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t sent = write(descriptor, (const char *)bytes + done, size - done);
    if (sent >= 0)
      done += (size_t)sent;
    else if (errno != EINTR)
      return false;
  }
  return true;
}

bool copy_all(int from, int to) {
  off_t offset = 0;
  ssize_t sent;
  while ((sent = sendfile(to, from, &offset, COPY_BLOCK)) > 0) continue;
  return sent == 0;
}

sigset_t signals_hold(void) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  return before;
}

void signals_release(const sigset_t *before) { pthread_sigmask(SIG_SETMASK, before, NULL); }
