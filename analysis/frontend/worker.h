/* The inside of a worker process, and the messages that pass between it and the pool. */
#ifndef CPA_ANALYSIS_FRONTEND_WORKER_H
#define CPA_ANALYSIS_FRONTEND_WORKER_H

#include <sys/types.h>

#include "analysis/frontend/workers.h"

bool message_send(int channel, const Text *message);
bool message_receive(int channel, Text *message);

typedef struct {
  pid_t parent;
  int channel; /* Requests come in and replies go out here. */
  int log;     /* Becomes its standard error. */
  WorkFunction *work;
  void *context;
  IdVec shared; /* The other descriptors that it may write. */
} WorkerSetup;

/* Call it in a new child, with signals held. */
_Noreturn void worker_main(WorkerSetup *setup);

enum { WORKER_GAVE_UP = 69 }; /* An exit status: EX_UNAVAILABLE. */
/* Ends a worker for a cause that any other would meet too. */
_Noreturn void worker_give_up(const Error *error);

#endif
