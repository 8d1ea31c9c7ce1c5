/* Interned sets of small integers: immutable, and equal exactly when their ids are. */
#ifndef CPA_SOLVER_SETS_H
#define CPA_SOLVER_SETS_H

#include "support/vec.h"

typedef uint32_t SetId;
typedef struct SetPool SetPool;

enum { SET_EMPTY = 0 };

SetPool *sets_new(void);
void sets_free(SetPool *pool);

/* `members` must be ascending, without repeats. */
SetId set_of(SetPool *pool, const uint32_t *members, uint32_t count);
SetId set_union(SetPool *pool, SetId a, SetId b);
SetId set_difference(SetPool *pool, SetId a, SetId b);
SetId set_intersection(SetPool *pool, SetId a, SetId b);
bool set_contains(const SetPool *pool, SetId set, uint32_t member);
bool set_is_subset(const SetPool *pool, SetId part, SetId whole);
uint32_t set_size(const SetPool *pool, SetId set);
/* Both need a set that is not empty. */
uint32_t set_lowest(const SetPool *pool, SetId set);
uint32_t set_highest(const SetPool *pool, SetId set);
/* Appends the members, ascending. */
void set_members(const SetPool *pool, SetId set, IdVec *members);

/* Every id is below this. */
uint32_t sets_count(const SetPool *pool);
size_t sets_bytes(const SetPool *pool);
/* Frees the sets whose `live` entry is false; their ids may be given out again. */
void sets_collect(SetPool *pool, const bool *live);

#endif
