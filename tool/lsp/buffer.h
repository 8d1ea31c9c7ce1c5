/* A file as it was analysed and as the editor now has it, and positions between the two. */
#ifndef CPA_TOOL_LSP_BUFFER_H
#define CPA_TOOL_LSP_BUFFER_H

#include "tool/lsp/encoding.h"
#include "tool/lsp/line_map.h"

/* As in the protocol: from 0, in the editor's text and the agreed encoding. */
typedef struct {
  uint32_t line, character;
} Position;

typedef struct {
  Position start, end;
} Range;

typedef struct {
  char *path; /* With symbolic links resolved. */
  char *uri;
  Encoding encoding;
  SourceFile analysed;
  SourceFile upcoming; /* The file when the running analysis began. */
  bool open;
  SourceFile edited; /* While it is open. */
  LineMap lines;
  bool lines_current;
} Buffer;

/* Replaces a range of the editor's text, or all of it when `range` is NULL. */
void buffer_edit(Buffer *buffer, const Range *range, const char *text);
void buffer_close(Buffer *buffer);
/* To be called when an analysis begins, and when its report replaces the last. */
void buffer_remember_disk(Buffer *buffer);
void buffer_adopt_disk(Buffer *buffer);
void buffer_free(Buffer *buffer);

/* Sets the line and column of `place`. False on a line that has changed since the analysis. */
bool buffer_place(Buffer *buffer, Position position, SourcePlace *place);
/* For a line that has changed, gives false and the start of the line that now stands there. */
bool buffer_position(Buffer *buffer, SourcePlace place, Position *position);

#endif
