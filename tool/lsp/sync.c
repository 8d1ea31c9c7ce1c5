/* Following the text of the documents that the editor has open. */
#include "tool/lsp/handlers.h"

static Buffer *buffer_of(Server *server, const cJSON *message) {
  return workspace_buffer(&server->workspace, json_get_string(message, "params.textDocument.uri"));
}

void handle_did_open(Server *server, const cJSON *message) {
  const char *text = json_get_string(message, "params.textDocument.text");
  Buffer *buffer = buffer_of(server, message);
  if (buffer && text) buffer_edit(buffer, NULL, text);
}

void handle_did_change(Server *server, const cJSON *message) {
  Buffer *buffer = buffer_of(server, message);
  if (!buffer || !buffer->open) return;
  const cJSON *change;
  cJSON_ArrayForEach(change, json_get(message, "params.contentChanges")) {
    const cJSON *extent = json_get(change, "range");
    const char *text = json_get_string(change, "text");
    Range range;
    if (text && !cJSON_IsObject(extent))
      buffer_edit(buffer, NULL, text);
    else if (text && range_parse(extent, &range))
      buffer_edit(buffer, &range, text);
  }
}

void handle_did_close(Server *server, const cJSON *message) {
  Buffer *buffer = buffer_of(server, message);
  if (buffer) buffer_follow_disk(buffer);
}
