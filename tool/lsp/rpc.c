/* Building and writing messages. */
#include "tool/lsp/rpc.h"

static cJSON *new_message(void) {
  cJSON *message = json_object();
  json_put_string(message, "jsonrpc", "2.0");
  return message;
}

static void send_message(Connection *connection, cJSON *message) {
  Text body = {0};
  json_print(message, &body);
  if (fprintf(connection->out, "Content-Length: %u\r\n\r\n%s", body.count, body.items) < 0 ||
      fflush(connection->out) != 0)
    connection->broken = true;
  vec_free(&body);
  cJSON_Delete(message);
}

void rpc_respond(Connection *connection, const cJSON *id, cJSON *result) {
  cJSON *message = new_message();
  json_put(message, "id", json_copy(id));
  json_put(message, "result", result ? result : cJSON_CreateNull());
  send_message(connection, message);
}

void rpc_fail(Connection *connection, const cJSON *id, RpcError code, const char *message) {
  cJSON *response = new_message();
  json_put(response, "id", json_copy(id));
  cJSON *error = json_put(response, "error", json_object());
  json_put_number(error, "code", code);
  json_put_string(error, "message", message);
  send_message(connection, response);
}

static cJSON *new_call(const char *method, cJSON *params) {
  cJSON *message = new_message();
  json_put_string(message, "method", method);
  if (params) json_put(message, "params", params);
  return message;
}

static void notify(Connection *connection, const char *method, cJSON *params) {
  send_message(connection, new_call(method, params));
}

uint32_t rpc_request(Connection *connection, const char *method, cJSON *params) {
  cJSON *message = new_call(method, params);
  json_put_number(message, "id", ++connection->last_id);
  send_message(connection, message);
  return connection->last_id;
}

static void tell(Connection *connection, const char *method, MessageType type, const char *text) {
  cJSON *params = json_object();
  json_put_number(params, "type", type);
  json_put_string(params, "message", text);
  notify(connection, method, params);
}

void rpc_show(Connection *connection, MessageType type, const char *message) {
  tell(connection, "window/showMessage", type, message);
}

void rpc_log(Connection *connection, MessageType type, const char *message) {
  tell(connection, "window/logMessage", type, message);
}

static void send_progress(Connection *connection, const cJSON *token, cJSON *value) {
  cJSON *params = json_object();
  json_put(params, "token", json_copy(token));
  json_put(params, "value", value);
  notify(connection, "$/progress", params);
}

void rpc_begin_progress(Connection *connection, const cJSON *token, const char *title,
                        bool cancellable) {
  cJSON *value = json_object();
  json_put_string(value, "kind", "begin");
  json_put_string(value, "title", title);
  json_put_bool(value, "cancellable", cancellable);
  send_progress(connection, token, value);
}

void rpc_end_progress(Connection *connection, const cJSON *token) {
  cJSON *value = json_object();
  json_put_string(value, "kind", "end");
  send_progress(connection, token, value);
}
