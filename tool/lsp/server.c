/* The event loop: one thread waits on the client and on the child processes. */
#include "tool/lsp/server.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "tool/lsp/dispatch.h"
#include "tool/lsp/refresh.h"
#include "tool/lsp/witness.h"

enum { WATCH_MILLISECONDS = 250 };

/* False at the end of the input. */
static bool read_client(Server *server, Text *received) {
  char bytes[1 << 16];
  ssize_t got = read(STDIN_FILENO, bytes, sizeof bytes);
  if (got <= 0) return got < 0 && (errno == EINTR || errno == EAGAIN);
  text_add_bytes(received, bytes, (size_t)got);
  dispatch_input(server, received);
  return true;
}

static bool serve_once(Server *server, Text *received) {
  struct pollfd events[] = {{.fd = job_descriptor(&server->refresh.job), .events = POLLIN},
                            {.fd = job_descriptor(&server->witness.job), .events = POLLIN},
                            {.fd = STDIN_FILENO, .events = POLLIN}};
  if (poll(events, COUNT_OF(events), WATCH_MILLISECONDS) < 0) return errno == EINTR;
  if (events[0].revents) refresh_continue(server);
  if (events[1].revents) witness_continue(server);
  if (server->phase == PHASE_SERVING) refresh_watch(server);
  dispatch_held(server);
  return !events[2].revents || read_client(server, received);
}

int server_run(const Input *input) {
  Server server = {.input = input, .connection = {.out = stdout}, .refresh = {.analysed = -1}};
  Text received = {0};
  (void)signal(SIGPIPE, SIG_IGN);
  while (!server.exiting && !server.connection.broken && serve_once(&server, &received)) continue;
  dispatch_stop(&server);
  vec_free(&server.held);
  workspace_free(&server.workspace);
  vec_free(&received);
  return server.phase == PHASE_SHUT_DOWN ? 0 : 1;
}
