/* The JSON-RPC messages that the server sends. Each function takes over the trees it is given,
 * except for ids. */
#ifndef CPA_TOOL_LSP_RPC_H
#define CPA_TOOL_LSP_RPC_H

#include <stdio.h>

#include "tool/query/json_tree.h"

typedef enum {
  RPC_PARSE_ERROR = -32700,
  RPC_INVALID_REQUEST = -32600,
  RPC_METHOD_NOT_FOUND = -32601,
  RPC_INVALID_PARAMS = -32602,
  RPC_NOT_INITIALIZED = -32002,
  RPC_CANCELLED = -32800,
  RPC_CONTENT_MODIFIED = -32801,
  RPC_FAILED = -32803,
} RpcError;

typedef enum { MESSAGE_ERROR = 1, MESSAGE_WARNING, MESSAGE_INFO } MessageType;

typedef struct {
  FILE *out;
  uint32_t last_id; /* Of the server's own requests, which start at 1. */
  bool broken;      /* A write failed: the client is gone. */
} Connection;

/* A NULL `id` or `result` is sent as null. */
void rpc_respond(Connection *connection, const cJSON *id, cJSON *result);
void rpc_fail(Connection *connection, const cJSON *id, RpcError code, const char *message);
/* Gives the request's id. `params` may be NULL. */
uint32_t rpc_request(Connection *connection, const char *method, cJSON *params);

/* A message that the user sees, and one for the log. */
void rpc_show(Connection *connection, MessageType type, const char *message);
void rpc_log(Connection *connection, MessageType type, const char *message);
void rpc_begin_progress(Connection *connection, const cJSON *token, const char *title,
                        bool cancellable);
void rpc_end_progress(Connection *connection, const cJSON *token);

#endif
