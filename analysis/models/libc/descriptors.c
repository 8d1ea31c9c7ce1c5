/* Input and output on file descriptors, sockets and message queues. */

#define READS(name)                                                                                \
  void name(int descriptor, void *buffer, size_t size) { RECEIVE(buffer, size); }
MODELS(READS, read, __read, __read_chk, pread, pread64, __pread_chk, __pread64_chk, recv,
       __recv_chk, recvfrom, __recvfrom_chk, mq_receive, mq_timedreceive);

#define WRITES(name)                                                                               \
  void name(int descriptor, const void *buffer, size_t size) { SEND(buffer, size); }
MODELS(WRITES, write, __write, pwrite, pwrite64, send, sendto, mq_send, mq_timedsend);

void eventfd_read(int descriptor, void *value) { RECEIVE(value, sizeof(long long)); }
void eventfd_write(int descriptor, unsigned long long value) { SEND(&value, sizeof value); }

/* The size that these take leaves out the message's leading type. */
void msgrcv(int queue, void *message) { RECEIVE(message, some_number); }
void msgsnd(int queue, const void *message) { SEND(message, some_number); }

struct iovec_layout {
  void *base;
  size_t size;
};
#define BUFFERS(vector) MEMBER(__cpa_element(vector, sizeof(struct iovec_layout)), iovec, base)

#define READS_VECTOR(name)                                                                         \
  void name(int descriptor, const void *vector) { RECEIVE(BUFFERS(vector), some_number); }
MODELS(READS_VECTOR, readv, preadv, preadv2, preadv64, preadv64v2);

#define WRITES_VECTOR(name)                                                                        \
  void name(int descriptor, const void *vector) { SEND(BUFFERS(vector), some_number); }
MODELS(WRITES_VECTOR, writev, pwritev, pwritev2, pwritev64, pwritev64v2);

void vmsplice(int descriptor, const void *vector) {
  SEND(BUFFERS(vector), some_number);
  RECEIVE(BUFFERS(vector), some_number);
}

void process_vm_readv(int process, const void *local, size_t count, const void *remote) {
  __cpa_copy(BUFFERS(local), BUFFERS(remote), some_number);
}

void process_vm_writev(int process, const void *local, size_t count, const void *remote) {
  __cpa_copy(BUFFERS(remote), BUFFERS(local), some_number);
}

struct msghdr_layout {
  void *name;
  unsigned name_size;
  void *vector;
  size_t count;
  void *control;
  size_t control_size;
  int flags;
};

struct mmsghdr_layout {
  struct msghdr_layout header;
  unsigned size;
};

void recvmsg(int socket, void *message) {
  RECEIVE(BUFFERS(MEMBER(message, msghdr, vector)), some_number);
}

void sendmsg(int socket, const void *message) {
  SEND(BUFFERS(MEMBER(message, msghdr, vector)), some_number);
}

void recvmmsg(int socket, void *messages) {
  recvmsg(socket, __cpa_element(messages, sizeof(struct mmsghdr_layout)));
}

void sendmmsg(int socket, void *messages) {
  sendmsg(socket, __cpa_element(messages, sizeof(struct mmsghdr_layout)));
}

void *__cmsg_nxthdr(void *message, void *header) { return INSIDE(header); }

#ifdef __x86_64__
#pragma pack(push, 4)
#endif
struct epoll_event_layout {
  unsigned events;
  unsigned long long data;
};
#ifdef __x86_64__
#pragma pack(pop)
#endif

static void *epoll_data;

void epoll_ctl(int poller, int operation, int descriptor, void *event) {
  epoll_data = MEMBER(event, epoll_event, data);
}

#define WAITS_FOR_EVENTS(name)                                                                     \
  void name(int poller, void *events) {                                                            \
    void *event = __cpa_element(events, sizeof(struct epoll_event_layout));                        \
    MEMBER(event, epoll_event, data) = epoll_data;                                                 \
  }
MODELS(WAITS_FOR_EVENTS, epoll_wait, epoll_pwait, epoll_pwait2);

MODELS(WITH_64_BIT_FORM, open, openat, creat, lseek, fcntl, lockf, ftruncate, fallocate,
       posix_fallocate, posix_fadvise, sendfile);
MODELS(NO_POINTERS, __open_2, __open64_2, __openat_2, __openat64_2, close, close_range, closefrom,
       dup, dup2, dup3, pipe, pipe2, flock, ioctl, fsync, fdatasync, sync, syncfs, sync_file_range,
       readahead, splice, tee, copy_file_range, isfdtype);
MODELS(NO_POINTERS, select, pselect, poll, ppoll, __poll_chk, __ppoll_chk, __fdelt_chk,
       __fdelt_warn, epoll_create, epoll_create1, eventfd, inotify_init, inotify_init1,
       inotify_add_watch, inotify_rm_watch, fanotify_init, fanotify_mark);
MODELS(NO_POINTERS, mq_open, __mq_open_2, mq_close, mq_unlink, mq_getattr, mq_setattr, msgget,
       msgctl, semget, semctl, semop, semtimedop, ftok);
