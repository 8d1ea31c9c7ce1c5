/* What the server does for each method. A request's handler sees to it that it gets one response.
 */
#ifndef CPA_TOOL_LSP_HANDLERS_H
#define CPA_TOOL_LSP_HANDLERS_H

#include "tool/lsp/server.h"

#define COMMAND_WHY "cpa.why"
#define COMMAND_REFRESH "cpa.refresh"

typedef void Handler(Server *server, const cJSON *message);

Handler handle_initialize;                                                      /* initialize.c */
Handler handle_did_open, handle_did_change, handle_did_close;                   /* sync.c */
Handler handle_files_changed, handle_progress_cancel;                           /* refresh.c */
Handler handle_hover, handle_implementation, handle_code_lens;                  /* targets.c */
Handler handle_prepare_hierarchy, handle_incoming_calls, handle_outgoing_calls; /* hierarchy.c */
Handler handle_code_action, handle_command;                                     /* commands.c */

static inline void respond(Server *server, const cJSON *request, cJSON *result) {
  rpc_respond(&server->connection, json_get(request, "id"), result);
}

static inline void refuse(Server *server, const cJSON *request, RpcError code, const char *why) {
  rpc_fail(&server->connection, json_get(request, "id"), code, why);
}

/* Reads a request's document and position. Gives false once it has responded itself, with an error
 * or, where the report knows nothing, with null. */
bool request_cursor(Server *server, const cJSON *request, const char *position_path,
                    Cursor *cursor);
/* Fills an empty `found` with the indirect calls, or else the pointers, that the name under the
 * cursor stands for. */
void pointers_at(const Report *report, const Cursor *cursor, Subjects *found);
/* A Command that asks for a witness of what is at a position. */
cJSON *why_command(const char *title, const char *uri, Position position);

#endif
