/* What came and went between two reports. docs/ci.md has the rules of matching. */
#ifndef CPA_TOOL_DIFF_DIFF_H
#define CPA_TOOL_DIFF_DIFF_H

#include "tool/diff/edits.h"

typedef enum { DIFF_INDIRECT, DIFF_DIRECT, DIFF_POINTS_TO, DIFF_KIND_COUNT } DiffKind;
typedef enum { DIFF_ADDED, DIFF_REMOVED, DIFF_SIGN_COUNT } DiffSign;
typedef enum { SITE_CHANGED, SITE_NEW, SITE_GONE } SiteStatus;

/* A call or a pointer, placed as in the new report unless it is gone. */
typedef struct {
  StringId id;
  SourcePlace place;
  SiteStatus status;
  SourcePlace old_place; /* Zeroed if it is new. */
} DiffSite;

/* The sites that gained and lost the very same targets. One edit often changes thousands of
 * pointers alike, so a diff does not grow as pointers times objects. */
typedef struct {
  VEC(DiffSite) sites;
  IdVec targets[DIFF_SIGN_COUNT]; /* StringIds. */
} DiffChange;

typedef struct {
  bool compared;
  VEC(DiffChange) changes;
  uint64_t facts[DIFF_SIGN_COUNT]; /* Pairs of a site and a target. */
} DiffSection;

/* Where a report's functions and objects are defined. */
typedef struct {
  Map index_of_id;
  VEC(SourcePlace) places;
} TargetPlaces;

typedef struct {
  Strings strings;
  Edits edits;
  TargetPlaces target_places[DIFF_SIGN_COUNT]; /* Of the new report, and of the old. */
  DiffSection sections[DIFF_KIND_COUNT];
} Diff;

/* Fills a zeroed diff with the first `kind_count` kinds. */
void diff_reports(const Report *old, const Report *new, DiffKind kind_count, Diff *diff);
/* In the new report for DIFF_ADDED, and else in the old. Zeroed if it has no place there. */
SourcePlace diff_target_place(const Diff *diff, DiffSign sign, StringId target);
void diff_free(Diff *diff);

static inline const char *diff_text(const Diff *diff, StringId id) {
  return strings_get(&diff->strings, id);
}

#endif
