/* Which lines of an edited file are still those of the file that was analysed. */
#ifndef CPA_TOOL_LSP_LINE_MAP_H
#define CPA_TOOL_LSP_LINE_MAP_H

#include "tool/query/source.h"

/* Indexed by line, from 0. A line that was added, removed or changed maps to NO_ID. */
typedef struct {
  IdVec new_of_old, old_of_new;
} LineMap;

/* Replaces the map. */
void line_map_build(LineMap *map, const SourceFile *old, const SourceFile *new);
void line_map_free(LineMap *map);

#endif
