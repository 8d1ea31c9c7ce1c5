/* The report that is being served, tied to the editor's files. */
#ifndef CPA_TOOL_LSP_WORKSPACE_H
#define CPA_TOOL_LSP_WORKSPACE_H

#include "tool/lsp/buffer.h"
#include "tool/query/analysed.h"
#include "tool/query/json_tree.h"
#include "tool/query/subject.h"

typedef struct {
  char *folder; /* As the client spells it. */
  char *real_folder;
  Encoding encoding;
  bool has_report;
  bool is_outdated; /* A run has failed since the report was made. */
  Report report;
  Analysed analysed; /* Without its units. Empty for a saved report. */
  Sources sources;
  Strings paths;         /* Real paths, of buffers and of the report's files. */
  VEC(Buffer *) buffers; /* By path; NULL until needed. */
  Map file_of_path, path_of_file;
} Workspace;

/* A position that the client asks about, in the report's terms. */
typedef struct {
  SourcePlace place;
  SourceLine line; /* As it was analysed. */
} Cursor;

void workspace_start(Workspace *workspace, const char *folder, Encoding encoding);
/* Reads again the files that the editor does not have open. */
void workspace_follow_disk(Workspace *workspace);
/* Takes both over. */
void workspace_adopt_report(Workspace *workspace, Report *report, Analysed *analysed);
void workspace_free(Workspace *workspace);

/* NULL for a URI that is not a local file's. */
Buffer *workspace_buffer(Workspace *workspace, const char *uri);
Buffer *workspace_file_buffer(Workspace *workspace, StringId file);
/* The report's name for a buffer's file, or NO_ID. */
StringId workspace_file(const Workspace *workspace, const Buffer *buffer);

bool position_parse(const cJSON *json, Position *position);
bool range_parse(const cJSON *json, Range *range);
/* False where the report can know nothing: outside its files, or on new text. */
bool workspace_cursor(Workspace *workspace, const char *uri, Position position, Cursor *cursor);

cJSON *position_json(Position position);
cJSON *range_json(Range range);
/* The name that starts at a place. False, with an empty range nearby, if it is gone. */
bool workspace_name_range(Workspace *workspace, SourcePlace place, Range *range);
/* A Location of that range. */
cJSON *workspace_location(Workspace *workspace, SourcePlace place);
/* Where the called name stands in a call; failing that, as in a macro, where the call starts. */
SourcePlace workspace_callee_place(Workspace *workspace, uint32_t call);

#endif
