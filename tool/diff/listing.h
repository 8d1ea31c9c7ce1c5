/* What a report knows of the source's lines: those that define a function, make a call or use a
 * pointer. Two listings with one table of strings can be aligned, which shows the edited lines. */
#ifndef CPA_TOOL_DIFF_LISTING_H
#define CPA_TOOL_DIFF_LISTING_H

#include "analysis/results/report.h"
#include "support/map.h"

typedef enum {
  LINK_VALUE,    /* A variable, a member, or a function's address. */
  LINK_FUNCTION, /* A function that the line calls or defines. */
} LinkKind;

typedef struct {
  StringId name;
  LinkKind kind;
} Link;

typedef struct {
  StringId file;
  uint32_t number;
  uint64_t digest;
  StringId owner; /* The function that it is in, or 0. */
  bool is_dead;   /* That function never runs. */
  bool is_woken;  /* It runs, but not in the other listing. */
  bool has_macro; /* As OUTLINE_MACRO. */
  Span links;
  uint32_t partner; /* The same line in the other listing, or NO_ID if it was edited. */
} ListedLine;

typedef struct {
  VEC(ListedLine) lines; /* By file and number. */
  VEC(Link) links;
  Map definitions; /* From a function's id to its first line in `lines`. */
  Map last_lines;  /* From a file to the highest line number that it is known to have. */
} Listing;

/* Adds the report's names to `names`. False, with an empty listing, if an outline is unreadable. */
bool listing_build(Listing *listing, const Report *report, bool with_outlines, Strings *names);
/* The index of the first line that comes after the place. */
uint32_t listing_after(const Listing *listing, SourcePlace place);
/* NO_ID if the line is not listed. */
uint32_t listing_find(const Listing *listing, SourcePlace place);
void listing_free(Listing *listing);

static inline bool listing_is_edited(const Listing *listing, uint32_t line) {
  return line != NO_ID && listing->lines.items[line].partner == NO_ID;
}

static inline SourcePlace listing_place(const Listing *listing, uint32_t line) {
  return (SourcePlace){listing->lines.items[line].file, listing->lines.items[line].number, 0};
}

#endif
