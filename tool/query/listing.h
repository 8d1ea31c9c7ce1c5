/* The layout of an answer for a person: headings, and under them lists that may be cut. */
#ifndef CPA_TOOL_QUERY_LISTING_H
#define CPA_TOOL_QUERY_LISTING_H

#include "tool/query/subject.h"

typedef enum {
  LISTING_PLAIN,  /* Lines start with `file:line:column:`. */
  LISTING_COLOUR, /* The same with a terminal's colours. */
  LISTING_POPUP,  /* Names first, for an editor's hover. */
} ListingStyle;

typedef struct {
  Sources *sources;
  ListingStyle style;
  uint32_t limit; /* The most items in one list, or 0 for all. */
  Text text;
} Listing;

/* Each writes a line: the place, the subject's label, and the formatted rest. */
void listing_heading(Listing *listing, Subject subject, const char *format, ...) PRINTF_LIKE(3, 4);
void listing_item(Listing *listing, SourcePlace place, Subject subject, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Writes a line that has no subject: the place, if there is one, and the text. */
void listing_remark(Listing *listing, SourcePlace place, const char *text);

/* The condition of a loop over `count` items. Where it cuts the list, it says how many are left. */
bool listing_has_room(Listing *listing, uint32_t index, uint32_t count);

static inline const char *plural(uint32_t count) { return count == 1 ? "" : "s"; }

#endif
