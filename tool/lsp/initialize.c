/* The handshake: what the client can do, and what the server offers. */
#include <string.h>

#include "tool/lsp/handlers.h"
#include "tool/lsp/uri.h"

enum { SYNC_INCREMENTAL = 2 };

/* The first of the client's that is known here; UTF-16 is the one that every client has. */
static Encoding choose_encoding(const cJSON *offered) {
  const cJSON *name;
  cJSON_ArrayForEach(name, offered) {
    for (Encoding encoding = ENCODING_UTF16; encoding <= ENCODING_UTF32; encoding++)
      if (cJSON_IsString(name) && strcmp(name->valuestring, encoding_name(encoding)) == 0)
        return encoding;
  }
  return ENCODING_UTF16;
}

static char *workspace_folder(const cJSON *params) {
  const cJSON *first = cJSON_GetArrayItem(json_get(params, "workspaceFolders"), 0);
  const char *path = json_get_string(params, "rootPath");
  char *folder = uri_to_path(json_get_string(first, "uri"));
  if (!folder) folder = uri_to_path(json_get_string(params, "rootUri"));
  if (!folder && path && *path == '/') folder = alloc_string(path);
  if (!folder) folder = realpath(".", NULL);
  return folder ? folder : alloc_string("/");
}

static Client read_client(const cJSON *params) {
  const cJSON *can = json_get(params, "capabilities");
  return (Client){
      .markdown = json_array_has(json_get(can, "textDocument.hover.contentFormat"), "markdown"),
      .progress = cJSON_IsTrue(json_get(can, "window.workDoneProgress")),
      .lens_refresh = cJSON_IsTrue(json_get(can, "workspace.codeLens.refreshSupport")),
      .shows_witness = cJSON_IsTrue(json_get(params, "initializationOptions.clientShowsWitness")),
  };
}

static cJSON *capabilities(Encoding encoding) {
  cJSON *json = json_object();
  json_put_string(json, "positionEncoding", encoding_name(encoding));
  cJSON *sync = json_put(json, "textDocumentSync", json_object());
  json_put_bool(sync, "openClose", true);
  json_put_number(sync, "change", SYNC_INCREMENTAL);
  json_put_bool(json_put(sync, "save", json_object()), "includeText", false);
  json_put_bool(json, "hoverProvider", true);
  json_put_bool(json, "implementationProvider", true);
  json_put_bool(json, "callHierarchyProvider", true);
  json_put_bool(json, "codeActionProvider", true);
  json_put_bool(json_put(json, "codeLensProvider", json_object()), "resolveProvider", false);
  cJSON *execute = json_put(json, "executeCommandProvider", json_object());
  json_put_bool(execute, "workDoneProgress", true);
  cJSON *commands = json_put(execute, "commands", json_array());
  json_push(commands, cJSON_CreateString(COMMAND_WHY));
  json_push(commands, cJSON_CreateString(COMMAND_REFRESH));
  return json;
}

void handle_initialize(Server *server, const cJSON *request) {
  const cJSON *params = json_get(request, "params");
  if (!cJSON_IsObject(params)) {
    refuse(server, request, RPC_INVALID_PARAMS, "initialize needs parameters");
    return;
  }
  Encoding encoding = choose_encoding(json_get(params, "capabilities.general.positionEncodings"));
  char *folder = workspace_folder(params);
  workspace_start(&server->workspace, folder, encoding);
  free(folder);
  server->client = read_client(params);
  server->phase = PHASE_SERVING;

  cJSON *result = json_object();
  json_put(result, "capabilities", capabilities(encoding));
  cJSON *info = json_put(result, "serverInfo", json_object());
  json_put_string(info, "name", "cpa");
  json_put_string(info, "version", CPA_VERSION);
  respond(server, request, result);
}
