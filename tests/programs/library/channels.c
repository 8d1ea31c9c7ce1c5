/* Pointers that leave through a descriptor or a stream and come back. */
#define _GNU_SOURCE
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

#include "case.h"

struct message {
  long kind;
  fn run;
};

CASE(pipe_carries_a_record) {
  int ends[2];
  struct message out = {0, f}, in;
  pipe(ends);
  write(ends[1], &out, sizeof out);
  read(ends[0], &in, sizeof in);
  in.run(); // calls f (g h k)
}

CASE(socket_and_vectors) {
  int ends[2];
  long kind = 0;
  fn out = g;
  struct message in;
  socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
  struct iovec parts[] = {{&kind, sizeof kind}, {&out, sizeof out}}, whole = {&in, sizeof in};
  writev(ends[0], parts, 2);
  recvmsg(ends[1], &(struct msghdr){.msg_iov = &whole, .msg_iovlen = 1}, 0);
  in.run(); // calls g (f h k)
}

CASE(stream) {
  FILE *file = tmpfile(); // file -> tmpfile
  fn out = h, in;
  fwrite(&out, sizeof out, 1, file);
  rewind(file);
  fread(&in, sizeof in, 1, file);
  in(); // calls h (f g k)
}

CASE(mapped_file) {
  int file = memfd_create("file", 0);
  write(file, &(struct message){0, k}, sizeof(struct message));
  struct message *in = mmap(0, sizeof *in, PROT_READ, MAP_PRIVATE, file, 0);
  in->run(); // calls k (f g h)
}

CASE(event_data) {
  int ends[2], poller = epoll_create1(0);
  pipe(ends);
  struct message watcher = {0, g};
  struct epoll_event event = {EPOLLOUT, {.ptr = &watcher}}, ready[4];
  epoll_ctl(poller, EPOLL_CTL_ADD, ends[1], &event);
  epoll_wait(poller, ready, 4, 0);
  ((struct message *)ready[zero].data.ptr)->run(); // calls g
}

int main(void) {}
