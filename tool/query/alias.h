/* Where two sets of objects meet. */
#ifndef CPA_TOOL_QUERY_ALIAS_H
#define CPA_TOOL_QUERY_ALIAS_H

#include "tool/query/subject.h"

/* Fills an empty `objects` with what any of the pointers may point to, in source order. */
void pointed_objects(const Report *report, const Subject *pointers, uint32_t count,
                     Subjects *objects);
/* The same for the places that both sides may point to. Where one side may point anywhere in an
 * object, these are the other side's places in it. */
void shared_objects(const Report *report, const Subjects *first, const Subjects *second,
                    Subjects *objects);
/* The object that stands for shared storage, or NO_ID. */
uint32_t storage_among(const Report *report, const IdVec *objects);

#endif
