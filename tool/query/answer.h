/* The answer to each question, worded for a person and as JSON for a program. */
#ifndef CPA_TOOL_QUERY_ANSWER_H
#define CPA_TOOL_QUERY_ANSWER_H

#include <cjson/cJSON.h>

#include "tool/query/call_graph.h"
#include "tool/query/listing.h"

void say_points_to(Listing *listing, const Subjects *pointers);
void say_alias(Listing *listing, const Subjects *first, const Subjects *second);
/* Of functions, calls or pointers. */
void say_callees(Listing *listing, const Subjects *subjects);
void say_callers(Listing *listing, Subject function);
/* An empty chain says that there is none. */
void say_chain(Listing *listing, Subject from, Subject function, const CallEdges *chain);

cJSON *subject_json(Sources *sources, Subject subject);
/* These add members to the object `answer`. */
void json_points_to(Sources *sources, const Subjects *pointers, cJSON *answer);
void json_alias(Sources *sources, const Subjects *first, const Subjects *second, cJSON *answer);
void json_callees(Sources *sources, const Subjects *subjects, cJSON *answer);
void json_callers(Sources *sources, const Subjects *functions, cJSON *answer);
void json_chain(Sources *sources, Subject from, Subject function, const CallEdges *chain,
                cJSON *answer);

#endif
