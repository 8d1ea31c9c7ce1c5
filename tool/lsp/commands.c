/* The server's commands, and the code action that offers one. */
#include <string.h>

#include "tool/lsp/handlers.h"
#include "tool/lsp/refresh.h"
#include "tool/lsp/witness.h"

enum { TRIGGER_AUTOMATIC = 2 };

cJSON *why_command(const char *title, const char *uri, Position position) {
  cJSON *command = json_object();
  json_put_string(command, "title", title);
  json_put_string(command, "command", COMMAND_WHY);
  cJSON *argument = json_push(json_put(command, "arguments", json_array()), json_object());
  json_put_string(json_put(argument, "textDocument", json_object()), "uri", uri);
  json_put(argument, "position", position_json(position));
  return command;
}

/* Offered only when the user asks, or every pointer would light a bulb. */
void handle_code_action(Server *server, const cJSON *request) {
  Cursor cursor;
  if (!request_cursor(server, request, "params.range.start", &cursor)) return;
  uint32_t trigger = 0;
  json_get_count(request, "params.context.triggerKind", &trigger);
  Subjects found = {0};
  if (trigger != TRIGGER_AUTOMATIC && !cJSON_IsArray(json_get(request, "params.context.only")))
    pointers_at(&server->workspace.report, &cursor, &found);
  cJSON *actions = json_array();
  Position position;
  if (found.count && position_parse(json_get(request, "params.range.start"), &position))
    json_push(actions, why_command("cpa: show why a target gets here",
                                   json_get_string(request, "params.textDocument.uri"), position));
  respond(server, request, actions);
  vec_free(&found);
}

void handle_command(Server *server, const cJSON *request) {
  const char *command = json_get_string(request, "params.command");
  if (command && strcmp(command, COMMAND_WHY) == 0) {
    witness_start(server, request);
  } else if (command && strcmp(command, COMMAND_REFRESH) == 0) {
    refresh_start(server);
    respond(server, request, NULL);
  } else {
    refuse(server, request, RPC_INVALID_PARAMS, "cpa does not have this command");
  }
}
