/* Finds the edited line that most likely brought a target to a site. A report has no derivations,
 * so this goes by nearness, in a graph that joins each line to what it names. */
#ifndef CPA_TOOL_DIFF_CAUSES_H
#define CPA_TOOL_DIFF_CAUSES_H

#include "support/groups.h"
#include "tool/diff/listing.h"

enum { SUSPECTS_KEPT = 8 };

typedef struct {
  uint32_t line, distance;
} Suspect;

/* The edited lines that are nearest to something, nearest first. */
typedef struct {
  uint32_t count;
  Suspect items[SUSPECTS_KEPT];
} Suspects;

typedef struct {
  const Listing *listing;
  const Strings *names;
  Map node_of_link; /* Lines are the first nodes, and their links the rest. */
  Groups edges;
  Suspects *suspects; /* For each node. */
} Causes;

/* `candidates` are the edited lines that may be blamed. */
Causes causes_find(const Listing *listing, const Strings *names, const IdVec *candidates);
/* The suspects around the variable or function of an id, or failing that around its place. */
const Suspects *causes_near(const Causes *causes, StringId id, SourcePlace place);
/* The line to blame, or NO_ID. */
uint32_t causes_choose(const Suspects *of_target, const Suspects *of_site);
void causes_free(Causes *causes);

#endif
