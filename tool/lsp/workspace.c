/* Finding buffers by URI and by the report's file names, and places in the protocol's terms. */
#include "tool/lsp/workspace.h"

#include <string.h>

#include "support/path.h"
#include "tool/lsp/uri.h"
#include "tool/query/locate.h"
#include "tool/query/spelling.h"

static char *real_path(const char *path) {
  char *real = realpath(path, NULL);
  return real ? real : alloc_string(path);
}

void workspace_start(Workspace *workspace, const char *folder, Encoding encoding) {
  workspace->folder = path_resolve("/", folder);
  workspace->real_folder = real_path(folder);
  workspace->encoding = encoding;
  workspace->sources = (Sources){.report = &workspace->report, .texts = &workspace->analysed.texts};
}

static StringId intern_path(Workspace *workspace, const char *path) {
  char *real = real_path(path);
  StringId id = strings_intern(&workspace->paths, real);
  free(real);
  vec_pad(&workspace->buffers, id + 1, 0);
  return id;
}

/* Spelled as the client spells the workspace, lest it open a file twice under two names. */
static char *client_uri(const Workspace *workspace, const char *real) {
  if (!workspace->real_folder[1] || !path_is_within(real, workspace->real_folder))
    return uri_from_path(real);
  char *path = format_string("%s%s", workspace->folder, real + strlen(workspace->real_folder));
  char *uri = uri_from_path(path);
  free(path);
  return uri;
}

static void take_analysed(Workspace *workspace, Buffer *buffer) {
  StringId file = workspace_file(workspace, buffer);
  char *path = file == NO_ID ? alloc_string(buffer->path) : source_path(&workspace->report, file);
  buffer_set_analysed(buffer, source_texts_find(&workspace->analysed.texts, path));
  buffer->is_broken = strings_find(&workspace->analysed.broken, path) != NO_ID;
  free(path);
}

static Buffer *buffer_of_path(Workspace *workspace, StringId path) {
  Buffer **slot = &workspace->buffers.items[path];
  if (*slot) return *slot;
  Buffer *buffer = *slot = alloc_zeroed(1, sizeof *buffer);
  buffer->path = alloc_string(strings_get(&workspace->paths, path));
  buffer->uri = client_uri(workspace, buffer->path);
  buffer->encoding = workspace->encoding;
  buffer_follow_disk(buffer);
  take_analysed(workspace, buffer);
  return buffer;
}

Buffer *workspace_buffer(Workspace *workspace, const char *uri) {
  char *path = uri_to_path(uri);
  if (!path) return NULL;
  Buffer *buffer = buffer_of_path(workspace, intern_path(workspace, path));
  free(path);
  free(buffer->uri);
  buffer->uri = alloc_string(uri);
  return buffer;
}

static StringId path_of_file(Workspace *workspace, StringId file) {
  StringId id = map_get(&workspace->path_of_file, file);
  if (id != NO_ID) return id;
  char *path = source_path(&workspace->report, file);
  id = intern_path(workspace, path);
  free(path);
  map_put(&workspace->path_of_file, file, id);
  map_put(&workspace->file_of_path, id, file);
  return id;
}

Buffer *workspace_file_buffer(Workspace *workspace, StringId file) {
  return buffer_of_path(workspace, path_of_file(workspace, file));
}

StringId workspace_file(const Workspace *workspace, const Buffer *buffer) {
  return map_get(&workspace->file_of_path, strings_find(&workspace->paths, buffer->path));
}

void workspace_follow_disk(Workspace *workspace) {
  vec_each (buffer, &workspace->buffers)
    if (*buffer && !(*buffer)->open) buffer_follow_disk(*buffer);
}

static void drop_buffer(Buffer **buffer) {
  if (*buffer) buffer_free(*buffer);
  free(*buffer);
  *buffer = NULL;
}

static void drop_report(Workspace *workspace) {
  sources_free(&workspace->sources);
  report_free(&workspace->report);
  analysed_free(&workspace->analysed);
  map_free(&workspace->file_of_path);
  map_free(&workspace->path_of_file);
}

void workspace_adopt_report(Workspace *workspace, Report *report, Analysed *analysed) {
  drop_report(workspace);
  workspace->report = *report;
  workspace->analysed = *analysed;
  *report = (Report){0};
  *analysed = (Analysed){0};
  workspace->has_report = true;
  workspace->is_outdated = false;
  source_relocate(&workspace->report, workspace->folder);
  IdVec files = {0};
  source_list(&workspace->report, &files);
  vec_each (file, &files) path_of_file(workspace, *file);
  vec_free(&files);
  vec_each (buffer, &workspace->buffers) {
    if (*buffer && (*buffer)->open)
      take_analysed(workspace, *buffer);
    else
      drop_buffer(buffer);
  }
}

void workspace_free(Workspace *workspace) {
  drop_report(workspace);
  vec_each (buffer, &workspace->buffers) drop_buffer(buffer);
  vec_free(&workspace->buffers);
  strings_free(&workspace->paths);
  free(workspace->folder);
  free(workspace->real_folder);
}

bool position_parse(const cJSON *json, Position *position) {
  return json_get_count(json, "line", &position->line) &&
         json_get_count(json, "character", &position->character);
}

bool range_parse(const cJSON *json, Range *range) {
  return position_parse(json_get(json, "start"), &range->start) &&
         position_parse(json_get(json, "end"), &range->end);
}

bool workspace_cursor(Workspace *workspace, const char *uri, Position position, Cursor *cursor) {
  Buffer *buffer = workspace_buffer(workspace, uri);
  if (!buffer || !buffer_place(buffer, position, &cursor->place)) return false;
  cursor->place.file = workspace_file(workspace, buffer);
  cursor->line = source_line(&buffer->analysed, cursor->place.line);
  return cursor->place.file != NO_ID;
}

cJSON *position_json(Position position) {
  cJSON *json = json_object();
  json_put_number(json, "line", position.line);
  json_put_number(json, "character", position.character);
  return json;
}

cJSON *range_json(Range range) {
  cJSON *json = json_object();
  json_put(json, "start", position_json(range.start));
  json_put(json, "end", position_json(range.end));
  return json;
}

bool workspace_name_range(Workspace *workspace, SourcePlace place, Range *range) {
  Buffer *buffer = workspace_file_buffer(workspace, place.file);
  Span name = spelling_name_at(source_line(&buffer->analysed, place.line), place.column);
  if (name.count && name.first + name.count >= place.column) place.column = name.first + 1;
  return buffer_range(buffer, place, name.first + 1 == place.column ? name.count : 0, range);
}

cJSON *workspace_location(Workspace *workspace, SourcePlace place) {
  Range range;
  workspace_name_range(workspace, place, &range);
  cJSON *location = json_object();
  json_put_string(location, "uri", workspace_file_buffer(workspace, place.file)->uri);
  json_put(location, "range", range_json(range));
  return location;
}

SourcePlace workspace_callee_place(Workspace *workspace, uint32_t call) {
  const ReportCall *record = &workspace->report.calls.items[call];
  SourcePlace place = record->place;
  SourceLine line =
      source_line(&workspace_file_buffer(workspace, place.file)->analysed, place.line);
  Span name = spelling_callee(line, &workspace->report, record);
  if (name.count) place.column = name.first + 1;
  return place;
}
