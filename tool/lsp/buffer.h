/* A file as it was analysed and as it is now, and positions between the two. */
#ifndef CPA_TOOL_LSP_BUFFER_H
#define CPA_TOOL_LSP_BUFFER_H

#include "tool/lsp/encoding.h"
#include "tool/lsp/text_map.h"

/* As in the protocol: from 0, in the current text and the agreed encoding. */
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
  bool open;
  bool is_broken; /* It has errors, and `analysed` is its last good version. */
  SourceFile analysed;
  SourceFile current; /* The editor's text while it is open, and otherwise the disk's. */
  bool is_indexed;    /* The next two are up to date. */
  TextMap map;
  UnitIndex units; /* Of `current`. */
} Buffer;

/* Replaces a range of the editor's text, or all of it when `range` is NULL. */
void buffer_edit(Buffer *buffer, const Range *range, const char *text);
/* Closes it, if it is open, and takes the current text from the disk. */
void buffer_follow_disk(Buffer *buffer);
/* Takes a copy of the text that was analysed, or for NULL, what is on disk. */
void buffer_set_analysed(Buffer *buffer, const SourceFile *analysed);
bool buffer_is_edited(Buffer *buffer);
void buffer_free(Buffer *buffer);

/* Sets the line and column of `place`. False on text that is new since the analysis. */
bool buffer_place(Buffer *buffer, Position position, SourcePlace *place);
/* Where the name of `size` bytes at a place is now. If it is gone, gives false and an empty range
 * at what stands there instead. */
bool buffer_range(Buffer *buffer, SourcePlace place, uint32_t size, Range *range);

#endif
