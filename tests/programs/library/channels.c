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

static fn *map_file(int file, int flags) {
  ftruncate(file, sizeof(fn));
  return mmap(0, sizeof(fn), PROT_READ | PROT_WRITE, flags, file, 0);
}

CASE(two_mappings_of_one_file) {
  int file = memfd_create("file", 0);
  fn *out = map_file(file, MAP_SHARED), *in = map_file(file, MAP_SHARED), copy;
  *out = g;
  (*in)(); // calls g (f h k)
  pread(file, &copy, sizeof copy, 0);
  copy(); // calls g (f h k)
}

static fn *map_with_others(int file, int flags) {
  ftruncate(file, sizeof(fn));
  flags |= MAP_SHARED;
  return mmap(0, sizeof(fn), PROT_READ | PROT_WRITE, flags, file, 0);
}

CASE(flag_added_on_the_way) {
  int file = memfd_create("file", 0);
  fn copy;
  *map_with_others(file, 0) = h;
  pread(file, &copy, sizeof copy, 0);
  copy(); // calls h (f g k)
}

static void kept_private(void) {}

CASE(private_mapping) {
  int file = memfd_create("file", 0);
  fn out = f, in;
  write(file, &out, sizeof out);
  *(fn *)mmap(0, sizeof(fn), PROT_READ | PROT_WRITE, MAP_PRIVATE, file, 0) = kept_private;
  pread(file, &in, sizeof in, 0);
  in(); // calls f (g h k)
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
