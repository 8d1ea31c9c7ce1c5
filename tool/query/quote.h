/* Source lines quoted in an answer. Both functions do nothing for a place without a file. */
#ifndef CPA_TOOL_QUERY_QUOTE_H
#define CPA_TOOL_QUERY_QUOTE_H

#include "tool/query/json_tree.h"
#include "tool/query/listing.h"

void listing_quote(Listing *listing, SourcePlace place);
/* Adds `file`, `line`, `column` and `text` to an object. */
void json_put_quote(Sources *sources, SourcePlace place, cJSON *json);

#endif
