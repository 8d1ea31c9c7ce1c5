/* A verdict and its story, worded for a person and as JSON for a program. */
#ifndef CPA_TOOL_WHY_PRINT_H
#define CPA_TOOL_WHY_PRINT_H

#include "analysis/explain/story.h"
#include "tool/query/json_tree.h"
#include "tool/query/listing.h"
#include "tool/why/verdict.h"

void say_why(Listing *listing, const Verdict *verdict, const Story *story);
/* Adds members to the object `answer`. */
void json_why(Sources *sources, const Verdict *verdict, const Story *story, cJSON *answer);

#endif
