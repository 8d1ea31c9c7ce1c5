/* Which names and signs of an edited file are still those of the file that was analysed. */
#ifndef CPA_TOOL_LSP_TEXT_MAP_H
#define CPA_TOOL_LSP_TEXT_MAP_H

#include "tool/lsp/alignment.h"
#include "tool/query/source.h"

/* A token is a name, a number or one other character. Blanks are in none. */
typedef struct {
  IdVec starts, ends;
  Sequence sequence;
} Tokens;

typedef struct {
  bool is_identity; /* The bytes are the same, and no tokens were needed. */
  bool is_edited;   /* More differs than the encoding and the ends of lines. */
  Tokens old, new;
  IdVec successors; /* For each old token, the offset of what now stands in its place. */
} TextMap;

/* Replaces the map. */
void text_map_build(TextMap *map, const SourceFile *old, const SourceFile *new);
void text_map_free(TextMap *map);

/* These move a byte offset from one text to the other. For a token that is gone, the first gives
 * false and the start of what stands there now. */
bool text_map_to_new(const TextMap *map, uint32_t *offset);
bool text_map_to_old(const TextMap *map, uint32_t *offset);

#endif
