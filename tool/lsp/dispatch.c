/* The table of methods, the rules of the life cycle, and cancellation. */
#include "tool/lsp/dispatch.h"

#include <string.h>

#include "tool/lsp/framing.h"
#include "tool/lsp/handlers.h"
#include "tool/lsp/refresh.h"
#include "tool/lsp/witness.h"
#include "tool/report/json_string.h"

/* How long after the start of an analysis a request still waits for its report. */
typedef enum {
  WAIT_NEVER,
  WAIT_BRIEFLY, /* The editor asks unprompted, and may hold back other servers' answers. */
  WAIT_FULLY,
} Patience;

#define BRIEF_SECONDS 5.0

typedef struct {
  const char *name;
  Handler *handle;
  Patience patience;
} Method;

static void handle_shutdown(Server *server, const cJSON *request) {
  dispatch_stop(server);
  server->phase = PHASE_SHUT_DOWN;
  respond(server, request, NULL);
}

static const Method requests[] = {
    {"initialize", handle_initialize, WAIT_NEVER},
    {"shutdown", handle_shutdown, WAIT_NEVER},
    {"textDocument/hover", handle_hover, WAIT_BRIEFLY},
    {"textDocument/implementation", handle_implementation, WAIT_FULLY},
    {"textDocument/prepareCallHierarchy", handle_prepare_hierarchy, WAIT_FULLY},
    {"callHierarchy/incomingCalls", handle_incoming_calls, WAIT_FULLY},
    {"callHierarchy/outgoingCalls", handle_outgoing_calls, WAIT_FULLY},
    {"textDocument/codeLens", handle_code_lens, WAIT_BRIEFLY},
    {"textDocument/codeAction", handle_code_action, WAIT_BRIEFLY},
    {"workspace/executeCommand", handle_command, WAIT_FULLY},
};

/* Fails and forgets the held requests whose value under `path` equals `value`; all, if NULL. */
static void fail_held(Server *server, const char *path, const cJSON *value, RpcError code,
                      const char *message) {
  uint32_t kept = 0;
  vec_each (request, &server->held) {
    if (path && !cJSON_Compare(json_get(*request, path), value, true)) {
      server->held.items[kept++] = *request;
      continue;
    }
    refuse(server, *request, code, message);
    cJSON_Delete(*request);
  }
  server->held.count = kept;
}

static void handle_cancel(Server *server, const cJSON *message) {
  const cJSON *id = json_get(message, "params.id");
  fail_held(server, "id", id, RPC_CANCELLED, "cancelled");
  if (cJSON_Compare(json_get(server->witness.request, "id"), id, true)) witness_cancel(server);
}

/* A held request's position would no longer mean what it did. */
static void handle_change_and_held(Server *server, const cJSON *message) {
  fail_held(server, "params.textDocument.uri", json_get(message, "params.textDocument.uri"),
            RPC_CONTENT_MODIFIED, "the document changed");
  handle_did_change(server, message);
}

static const Method notifications[] = {
    {"$/cancelRequest", handle_cancel, WAIT_NEVER},
    {"window/workDoneProgress/cancel", handle_progress_cancel, WAIT_NEVER},
    {"textDocument/didOpen", handle_did_open, WAIT_NEVER},
    {"textDocument/didChange", handle_change_and_held, WAIT_NEVER},
    {"textDocument/didClose", handle_did_close, WAIT_NEVER},
    {"textDocument/didSave", handle_files_changed, WAIT_NEVER},
    {"workspace/didChangeWatchedFiles", handle_files_changed, WAIT_NEVER},
};

static const Method *find_method(const Method *methods, size_t count, const cJSON *message) {
  for (size_t i = 0; i < count; i++)
    if (strcmp(methods[i].name, json_get_string(message, "method")) == 0) return &methods[i];
  return NULL;
}

static bool must_wait(const Server *server, const Method *method) {
  if (method->patience == WAIT_NEVER || !refresh_is_awaited(server)) return false;
  return method->patience == WAIT_FULLY || refresh_seconds(server) < BRIEF_SECONDS;
}

static void dispatch_request(Server *server, const cJSON *request) {
  const Method *method = find_method(requests, COUNT_OF(requests), request);
  bool initializes = method && method->handle == handle_initialize;
  if (server->phase == PHASE_STARTING && !initializes)
    refuse(server, request, RPC_NOT_INITIALIZED, "the first request must be initialize");
  else if (server->phase == PHASE_SHUT_DOWN)
    refuse(server, request, RPC_INVALID_REQUEST, "the server has been shut down");
  else if (server->phase == PHASE_SERVING && initializes)
    refuse(server, request, RPC_INVALID_REQUEST, "the server is already initialized");
  else if (!method)
    refuse(server, request, RPC_METHOD_NOT_FOUND, "cpa does not have this method");
  else if (must_wait(server, method))
    vec_push(&server->held, json_copy(request));
  else
    method->handle(server, request);
}

static void dispatch_notification(Server *server, const cJSON *message) {
  const Method *method = find_method(notifications, COUNT_OF(notifications), message);
  if (strcmp(json_get_string(message, "method"), "exit") == 0)
    server->exiting = true;
  else if (method && server->phase == PHASE_SERVING)
    method->handle(server, message);
}

static void dispatch_response(Server *server, const cJSON *response) {
  uint32_t id;
  if (!json_get_count(response, "id", &id) || id == 0) return;
  if (id == server->refresh.progress_request) refresh_take_consent(server, response);
  if (id == server->witness.choice_request) witness_take_choice(server, response);
}

static void dispatch_message(Server *server, const cJSON *message) {
  const cJSON *id = json_get(message, "id");
  bool has_id = cJSON_IsNumber(id) || cJSON_IsString(id);
  bool has_method = json_get_string(message, "method") != NULL;
  if (has_method && has_id)
    dispatch_request(server, message);
  else if (has_method && !id)
    dispatch_notification(server, message);
  else if (!has_method && (json_get(message, "result") || json_get(message, "error")))
    dispatch_response(server, message);
  else
    rpc_fail(&server->connection, has_id ? id : NULL, RPC_INVALID_REQUEST,
             "not a request, a notification or a response");
}

void dispatch_input(Server *server, Text *input) {
  Text body = {0};
  FrameStatus status;
  while (!server->exiting && (status = frame_take(input, &body)) != FRAME_INCOMPLETE) {
    cJSON *message =
        status == FRAME_MESSAGE ? cJSON_ParseWithOpts(text_string(&body), NULL, true) : NULL;
    /* Requests and responses may give ids back. Notifications have the user's own text. */
    if (json_get(message, "id")) json_unescape_strings(message);
    if (message)
      dispatch_message(server, message);
    else
      rpc_fail(&server->connection, NULL, RPC_PARSE_ERROR,
               status == FRAME_MESSAGE ? "the content is not JSON" : "the header is malformed");
    cJSON_Delete(message);
    /* The first analysis starts here, so that the requests which follow find it running. */
    if (server->phase == PHASE_SERVING && server->refresh.runs == 0) refresh_start(server);
  }
  vec_free(&body);
}

void dispatch_held(Server *server) {
  uint32_t kept = 0;
  vec_each (request, &server->held) {
    const Method *method = find_method(requests, COUNT_OF(requests), *request);
    if (must_wait(server, method)) {
      server->held.items[kept++] = *request;
      continue;
    }
    method->handle(server, *request);
    cJSON_Delete(*request);
  }
  server->held.count = kept;
}

void dispatch_stop(Server *server) {
  fail_held(server, NULL, NULL, RPC_CANCELLED, "the server is shutting down");
  witness_cancel(server);
  refresh_free(server);
}
