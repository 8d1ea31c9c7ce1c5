/* Showing targets: the hover, go-to-implementation and the code lens. */
#include <string.h>

#include "tool/lsp/handlers.h"
#include "tool/lsp/staleness.h"
#include "tool/query/answer.h"
#include "tool/query/locate.h"
#include "tool/report/calls.h"

enum { HOVER_ITEMS = 15 };

bool request_cursor(Server *server, const cJSON *request, const char *position_path,
                    Cursor *cursor) {
  const char *uri = json_get_string(request, "params.textDocument.uri");
  Position position;
  if (!uri || !position_parse(json_get(request, position_path), &position))
    refuse(server, request, RPC_INVALID_PARAMS, "a document and a position are needed");
  else if (!workspace_cursor(&server->workspace, uri, position, cursor))
    respond(server, request, NULL);
  else
    return true;
  return false;
}

void pointers_at(const Report *report, const Cursor *cursor, Subjects *found) {
  subjects_at_name(report, cursor->place, cursor->line,
                   SUBJECT_CALL | SUBJECT_POINTER | SUBJECT_EXPRESSION, found);
  uint32_t kept = 0;
  vec_each (subject, found) {
    if (subject->kind != SUBJECT_CALL || call_is_indirect(&report->calls.items[subject->index]))
      found->items[kept++] = *subject;
  }
  found->count = kept;
}

/* In a fenced block nothing is markup, provided that the fence outdoes every run of backticks. */
static void add_fenced(Text *out, const char *text) {
  Text fence = {0};
  text_add(&fence, "```");
  while (strstr(text, fence.items)) text_add_char(&fence, '`');
  text_printf(out, "%stext\n%s%s", fence.items, text, fence.items);
  vec_free(&fence);
}

static void add_caveats(Workspace *workspace, StringId file, Text *out) {
  const char *stale = stale_reason(workspace, file);
  uint32_t length = out->count;
  if (stale)
    text_printf(out, "This is stale: %s", stale);
  else
    add_broken_files(workspace, out);
  if (out->count > length) text_add(out, ".\n");
  if (!workspace->report.complete)
    text_add(out, "The analysis is incomplete, so targets may be missing.\n");
}

static cJSON *hover_contents(Server *server, StringId file, const Subjects *found) {
  Listing listing = {
      .sources = &server->workspace.sources, .style = LISTING_POPUP, .limit = HOVER_ITEMS};
  if (found->items[0].kind == SUBJECT_CALL)
    say_callees(&listing, found);
  else
    say_points_to(&listing, found);
  add_caveats(&server->workspace, file, &listing.text);
  Text value = {0};
  if (server->client.markdown)
    add_fenced(&value, text_string(&listing.text));
  else
    text_add_bytes(&value, listing.text.items, listing.text.count - 1);
  cJSON *contents = json_object();
  json_put_string(contents, "kind", server->client.markdown ? "markdown" : "plaintext");
  json_put_string(contents, "value", text_string(&value));
  vec_free(&value);
  vec_free(&listing.text);
  return contents;
}

void handle_hover(Server *server, const cJSON *request) {
  Cursor cursor;
  if (!request_cursor(server, request, "params.position", &cursor)) return;
  Subjects found = {0};
  pointers_at(&server->workspace.report, &cursor, &found);
  cJSON *hover = NULL;
  if (found.count) {
    Range range;
    workspace_name_range(&server->workspace, cursor.place, &range);
    hover = json_object();
    json_put(hover, "contents", hover_contents(server, cursor.place.file, &found));
    json_put(hover, "range", range_json(range));
  }
  respond(server, request, hover);
  vec_free(&found);
}

void handle_implementation(Server *server, const cJSON *request) {
  Cursor cursor;
  if (!request_cursor(server, request, "params.position", &cursor)) return;
  const Report *report = &server->workspace.report;
  Subjects found = {0}, targets = {0};
  pointers_at(report, &cursor, &found);
  subjects_callees(report, found.items, found.count, &targets);
  if (!targets.count) {
    found.count = 0;
    calls_around(report, cursor.place, true, &found);
    subjects_callees(report, found.items, found.count, &targets);
  }
  cJSON *locations = json_array();
  vec_each (target, &targets) {
    SourcePlace place = subject_facts(report, *target).place;
    if (place.file) json_push(locations, workspace_location(&server->workspace, place));
  }
  respond(server, request, locations);
  vec_free(&found);
  vec_free(&targets);
}

static void add_lens_title(Text *title, const Report *report, const Subject *calls,
                           uint32_t count) {
  Subjects targets = {0};
  subjects_callees(report, calls, count, &targets);
  uint32_t inside = subjects_count(&targets, SUBJECT_FUNCTION);
  bool outside = subjects_may_call_outside(report, calls, count);
  if (inside == 0 && outside)
    text_add(title, "only outside code");
  else
    text_printf(title, "%u target%s%s", inside, plural(inside), outside ? " and outside code" : "");
  if (targets.count == 1 && (inside == 0 || !outside))
    text_printf(title, ": %s", report_text(report, subject_facts(report, targets.items[0]).name));
  vec_free(&targets);
}

/* One lens for calls that share a name in the source, as those in a macro do. */
static void add_lens(Workspace *workspace, const Buffer *buffer, const Subject *calls,
                     uint32_t count, cJSON *lenses) {
  Range range;
  SourcePlace place = workspace_callee_place(workspace, calls->index);
  if (!workspace_name_range(workspace, place, &range)) return;
  Text title = {0};
  add_lens_title(&title, &workspace->report, calls, count);
  if (stale_reason(workspace, place.file)) text_add(&title, STALE_MARK);
  cJSON *lens = json_push(lenses, json_object());
  json_put(lens, "range", range_json(range));
  json_put(lens, "command", why_command(text_string(&title), buffer->uri, range.start));
  vec_free(&title);
}

static bool share_name(Workspace *workspace, Subject a, Subject b) {
  return place_compare(workspace_callee_place(workspace, a.index),
                       workspace_callee_place(workspace, b.index)) == 0;
}

void handle_code_lens(Server *server, const cJSON *request) {
  const char *uri = json_get_string(request, "params.textDocument.uri");
  if (!uri) {
    refuse(server, request, RPC_INVALID_PARAMS, "a document is needed");
    return;
  }
  Workspace *workspace = &server->workspace;
  const Buffer *buffer = workspace_buffer(workspace, uri);
  StringId file = buffer ? workspace_file(workspace, buffer) : NO_ID;
  Subjects calls = {0};
  for (uint32_t index = 0; index < workspace->report.calls.count; index++) {
    const ReportCall *call = &workspace->report.calls.items[index];
    if (call->place.file == file && call_is_indirect(call))
      vec_push(&calls, (Subject){SUBJECT_CALL, index});
  }
  subjects_sort(&workspace->report, &calls);
  cJSON *lenses = json_array();
  for (uint32_t first = 0, end = 0; first < calls.count; first = end) {
    while (end < calls.count && share_name(workspace, calls.items[first], calls.items[end])) end++;
    add_lens(workspace, buffer, calls.items + first, end - first, lenses);
  }
  respond(server, request, lenses);
  vec_free(&calls);
}
