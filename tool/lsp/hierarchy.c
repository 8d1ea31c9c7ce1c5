/* The call hierarchy, with indirect calls and libraries' calls back into the program. */
#include "tool/lsp/handlers.h"
#include "tool/lsp/staleness.h"
#include "tool/query/call_graph.h"
#include "tool/query/locate.h"

enum { ITEM_FUNCTION = 12 };

/* Such as "indirect, stale". `call` is NULL unless the item is reached through one. */
static void put_detail(cJSON *item, const Report *report, const ReportCall *call, bool is_stale) {
  Text detail = {0};
  if (call && call->via)
    text_printf(&detail, "via %s", report_text(report, call->via));
  else if (call && call->indirect)
    text_add(&detail, "indirect");
  if (is_stale) text_add(&detail, detail.count ? ", stale" : "stale");
  if (detail.count) json_put_string(item, "detail", detail.items);
  vec_free(&detail);
}

/* The item is stale if its own file is, or `origin`: that of what was asked about. */
static cJSON *function_item(Workspace *workspace, uint32_t index, const ReportCall *call,
                            StringId origin) {
  const ReportFunction *function = &workspace->report.functions.items[index];
  Buffer *buffer = workspace_file_buffer(workspace, function->place.file);
  Range name, whole;
  workspace_name_range(workspace, function->place, &name);
  whole.start = (Position){name.start.line, 0};
  Range last;
  buffer_range(buffer, (SourcePlace){.line = function->end_line, .column = UINT32_MAX}, 0, &last);
  whole.end = last.end;
  if (whole.end.line < name.end.line ||
      (whole.end.line == name.end.line && whole.end.character < name.end.character))
    whole.end = name.end;

  cJSON *item = json_object();
  json_put_string(item, "name", report_text(&workspace->report, function->name));
  json_put_number(item, "kind", ITEM_FUNCTION);
  put_detail(item, &workspace->report, call,
             stale_reason(workspace, function->place.file) || stale_reason(workspace, origin));
  json_put_string(item, "uri", buffer->uri);
  json_put(item, "range", range_json(whole));
  json_put(item, "selectionRange", range_json(name));
  json_put_string(item, "data", report_text(&workspace->report, function->id));
  return item;
}

static bool has_source(const Report *report, Subject subject) {
  return subject.kind == SUBJECT_FUNCTION && report->functions.items[subject.index].place.file;
}

/* The function that the cursor names, or those that it may call or point to. */
static void functions_at(const Report *report, const Cursor *cursor, Subjects *functions) {
  Subjects found = {0};
  subjects_at_name(report, cursor->place, cursor->line,
                   SUBJECT_FUNCTION | SUBJECT_CALL | SUBJECT_POINTER, &found);
  if (found.count && found.items[0].kind == SUBJECT_FUNCTION)
    vec_append(functions, found.items, found.count);
  else
    subjects_callees(report, found.items, found.count, functions);
  vec_free(&found);
}

void handle_prepare_hierarchy(Server *server, const cJSON *request) {
  Cursor cursor;
  if (!request_cursor(server, request, "params.position", &cursor)) return;
  const Report *report = &server->workspace.report;
  Subjects functions = {0};
  functions_at(report, &cursor, &functions);
  cJSON *items = NULL;
  vec_each (function, &functions) {
    if (!has_source(report, *function)) continue;
    if (!items) items = json_array();
    json_push(items, function_item(&server->workspace, function->index, NULL, cursor.place.file));
  }
  respond(server, request, items);
  vec_free(&functions);
}

/* An item is known by the id in it. One from another server, as an editor that asks all of its
 * servers may pass on, is known by its place. */
static uint32_t item_function(Workspace *workspace, const cJSON *item) {
  const Report *report = &workspace->report;
  const char *data = json_get_string(item, "data");
  StringId id = data ? strings_find(&report->strings, data) : NO_ID;
  for (uint32_t index = 0; index < report->functions.count; index++)
    if (report->functions.items[index].id == id) return index;
  Position position;
  Cursor cursor;
  Subjects found = {0};
  if (position_parse(json_get(item, "selectionRange.start"), &position) &&
      workspace_cursor(workspace, json_get_string(item, "uri"), position, &cursor))
    subjects_at_name(report, cursor.place, cursor.line, SUBJECT_FUNCTION, &found);
  uint32_t index = found.count ? found.items[0].index : NO_ID;
  vec_free(&found);
  return index;
}

/* The entries of an answer: one for each function at the far end, with all its call sites. */
typedef struct {
  Workspace *workspace;
  StringId origin; /* The file of the function that is asked about. */
  const char *key;
  cJSON *entries;
  Map entry_of;
  VEC(cJSON *) ranges;
} Hierarchy;

static void add_edge(Hierarchy *hierarchy, Subject function, uint32_t index) {
  Workspace *workspace = hierarchy->workspace;
  const Report *report = &workspace->report;
  const ReportCall *call = &report->calls.items[index];
  if (!has_source(report, function)) return;
  uint32_t *slot = map_at(&hierarchy->entry_of, function.index);
  if (*slot == NO_ID) {
    cJSON *entry = json_push(hierarchy->entries, json_object());
    json_put(entry, hierarchy->key,
             function_item(workspace, function.index, call, hierarchy->origin));
    *slot = vec_push(&hierarchy->ranges, json_put(entry, "fromRanges", json_array()));
  }
  /* Ranges lie in the caller's file, which a call in an included fragment does not. */
  if (call->place.file != report->functions.items[call->caller].place.file) return;
  Range range;
  workspace_name_range(workspace, workspace_callee_place(workspace, index), &range);
  json_push(hierarchy->ranges.items[*slot], range_json(range));
}

static void add_incoming(Hierarchy *hierarchy, uint32_t function) {
  const Report *report = &hierarchy->workspace->report;
  Subjects calls = {0};
  calls_reaching(report, &(Subject){SUBJECT_FUNCTION, function}, 1, &calls);
  vec_each (call, &calls) {
    Subject caller = {SUBJECT_FUNCTION, report->calls.items[call->index].caller};
    add_edge(hierarchy, caller, call->index);
  }
  vec_free(&calls);
}

static void add_outgoing(Hierarchy *hierarchy, uint32_t function) {
  const Report *report = &hierarchy->workspace->report;
  Subjects calls = {0}, targets = {0};
  calls_made_by(report, function, &calls);
  vec_each (call, &calls) {
    targets.count = 0;
    subjects_callees(report, call, 1, &targets);
    vec_each (target, &targets) add_edge(hierarchy, *target, call->index);
  }
  vec_free(&calls);
  vec_free(&targets);
}

static void answer_calls(Server *server, const cJSON *request, const char *key,
                         void (*add)(Hierarchy *, uint32_t)) {
  const cJSON *item = json_get(request, "params.item");
  if (!cJSON_IsObject(item)) {
    refuse(server, request, RPC_INVALID_PARAMS, "an item is needed");
    return;
  }
  Hierarchy hierarchy = {.workspace = &server->workspace, .key = key, .entries = json_array()};
  uint32_t function = item_function(&server->workspace, item);
  if (function != NO_ID) {
    hierarchy.origin = server->workspace.report.functions.items[function].place.file;
    add(&hierarchy, function);
  }
  respond(server, request, hierarchy.entries);
  map_free(&hierarchy.entry_of);
  vec_free(&hierarchy.ranges);
}

void handle_incoming_calls(Server *server, const cJSON *request) {
  answer_calls(server, request, "from", add_incoming);
}

void handle_outgoing_calls(Server *server, const cJSON *request) {
  answer_calls(server, request, "to", add_outgoing);
}
