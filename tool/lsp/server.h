/* The state of the language server, which its parts share. */
#ifndef CPA_TOOL_LSP_SERVER_H
#define CPA_TOOL_LSP_SERVER_H

#include <sys/stat.h>

#include "tool/lsp/input.h"
#include "tool/lsp/rpc.h"
#include "tool/lsp/workspace.h"

/* What the client said that it can do. */
typedef struct {
  bool markdown, progress, lens_refresh;
  bool shows_witness; /* It lays out the command's result itself. */
} Client;

/* The runs that keep the report current. */
typedef struct {
  Job job;
  bool again; /* Something changed while the job ran. */
  double started;
  struct stat seen; /* Of the saved report or the database. */
  uint32_t runs;
  int analysed;              /* A file in memory with the bytes of the report's Analysed, or -1. */
  uint32_t progress_request; /* Awaiting the client's consent. */
  cJSON *progress_token;
  bool progress_begun;
  char *complaint; /* The last one shown, so that each save does not repeat it. */
} Refresh;

/* The witness that is being worked out. */
typedef struct {
  cJSON *request;          /* NULL when there is none. */
  cJSON *subjects;         /* For each target's id, what to ask `cpa why` about. */
  uint32_t choice_request; /* Awaiting the user's choice of a target. */
  Job job;
} WitnessRun;

typedef enum { PHASE_STARTING, PHASE_SERVING, PHASE_SHUT_DOWN } Lifecycle;

typedef struct {
  const Input *input;
  Connection connection;
  Lifecycle phase;
  bool exiting;
  Client client;
  Workspace workspace;
  Refresh refresh;
  WitnessRun witness;
  VEC(cJSON *) held; /* Requests that wait for a report. */
} Server;

/* Serves standard input and output until the client exits. Gives the exit status. */
int server_run(const Input *input);

#endif
