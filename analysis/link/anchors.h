/* Follows a pointer back through casts and arithmetic to the typed pointers that it was made from.
 */
#ifndef CPA_ANALYSIS_LINK_ANCHORS_H
#define CPA_ANALYSIS_LINK_ANCHORS_H

#include "analysis/link/builder.h"

/* Some bytes lie between `start` and `end` in the `type` that `node` points to, or is the first
 * node of. */
typedef struct {
  NodeId node;
  bool is_object;
  TypeId type;
  int64_t start, end;
  bool is_exact;  /* They begin at `start`. */
  bool is_cast;   /* The way back led through a cast. */
  int64_t stride; /* It led through any number of steps of this size; 0 if through none. */
} Anchor;

typedef VEC(Anchor) Anchors;

/* The statements as the program wrote them, before any cast was classified. */
struct Definitions {
  Graph *graph;
  const Provenance *provenance;
  VEC(Statement) statements;
  uint32_t node_count;
  uint32_t *first, *next; /* Lists of the statements that define each node. */
};

/* Replaces `anchors` with those of the `size` bytes that start `offset` after where `pointer` is.
 */
void find_anchors(const Definitions *definitions, NodeId pointer, int64_t offset, int64_t size,
                  Anchors *anchors);
/* The end of the outermost array that an offset is in; the offset itself if it is in none. */
int64_t array_end(const Layout *layout, int64_t offset);

#endif
