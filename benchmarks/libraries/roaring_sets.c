/* solver/sets.h over CRoaring, to measure cpa's own sets against. It interns and memoises as they
 * do. A set's hash is a sum over its members, so that a result's follows from what changed. */
#include <roaring/roaring.h>

#include "solver/sets.h"
#include "support/map.h"

enum { MEMOS = 1 << 18 };

typedef enum { UNION, DIFFERENCE, INTERSECTION } Operation;

typedef struct {
  roaring_bitmap_t *bitmap;
  uint64_t hash;
  uint32_t size;
  SetId same_hash; /* Another set with this hash, or NO_ID. */
} Set;

typedef struct {
  SetId a, b, result;
  Operation operation;
} Memo;

struct SetPool {
  VEC(Set) sets;
  Map by_hash;
  IdVec free_ids;
  size_t bytes;
  Memo memos[MEMOS];
};

static roaring_bitmap_t *checked(roaring_bitmap_t *bitmap) {
  if (!bitmap) out_of_memory();
  return bitmap;
}

static bool add_to_hash(uint32_t member, void *hash) {
  *(uint64_t *)hash += hash_mix((uint64_t)member + 1);
  return true;
}

static uint64_t hash_of(const roaring_bitmap_t *bitmap) {
  uint64_t hash = 0;
  roaring_iterate(bitmap, add_to_hash, &hash);
  return hash;
}

static const roaring_bitmap_t *bitmap_of(const SetPool *pool, SetId set) {
  return pool->sets.items[set].bitmap;
}

static void enter(SetPool *pool, SetId id) {
  Set *set = &pool->sets.items[id];
  SetId *first = map_at(&pool->by_hash, set->hash);
  set->same_hash = *first;
  *first = id;
  pool->bytes += sizeof *set + roaring_bitmap_size_in_bytes(set->bitmap);
}

static SetId intern(SetPool *pool, roaring_bitmap_t *bitmap, uint64_t hash) {
  for (SetId id = map_get(&pool->by_hash, hash); id != NO_ID; id = pool->sets.items[id].same_hash) {
    if (!roaring_bitmap_equals(bitmap_of(pool, id), bitmap)) continue;
    roaring_bitmap_free(bitmap);
    return id;
  }
  Set set = {bitmap, hash, (uint32_t)roaring_bitmap_get_cardinality(bitmap), NO_ID};
  SetId id = pool->free_ids.count ? vec_pop(&pool->free_ids) : vec_push(&pool->sets, set);
  pool->sets.items[id] = set;
  enter(pool, id);
  return id;
}

SetPool *sets_new(void) {
  SetPool *pool = alloc_zeroed(1, sizeof *pool);
  intern(pool, checked(roaring_bitmap_create()), 0);
  return pool;
}

void sets_free(SetPool *pool) {
  if (!pool) return;
  vec_each (set, &pool->sets)
    if (set->bitmap) roaring_bitmap_free(set->bitmap);
  vec_free(&pool->sets);
  map_free(&pool->by_hash);
  vec_free(&pool->free_ids);
  free(pool);
}

SetId set_of(SetPool *pool, const uint32_t *members, uint32_t count) {
  if (count == 0) return SET_EMPTY;
  roaring_bitmap_t *bitmap = checked(roaring_bitmap_of_ptr(count, members));
  return intern(pool, bitmap, hash_of(bitmap));
}

static SetId compute(SetPool *pool, Operation operation, SetId a, SetId b) {
  const roaring_bitmap_t *x = bitmap_of(pool, a), *y = bitmap_of(pool, b);
  if (operation == UNION) {
    SetId added = set_difference(pool, b, a);
    if (added == SET_EMPTY) return a;
    return intern(pool, checked(roaring_bitmap_or(x, y)),
                  pool->sets.items[a].hash + pool->sets.items[added].hash);
  }
  roaring_bitmap_t *result =
      checked(operation == DIFFERENCE ? roaring_bitmap_andnot(x, y) : roaring_bitmap_and(x, y));
  if (roaring_bitmap_get_cardinality(result) < set_size(pool, a))
    return intern(pool, result, hash_of(result));
  roaring_bitmap_free(result);
  return a;
}

static SetId remembered(SetPool *pool, Operation operation, SetId a, SetId b) {
  Memo *memo = &pool->memos[hash_combine(operation, pair_key(a, b)) % MEMOS];
  if (memo->a != a || memo->b != b || memo->operation != operation) {
    SetId result = compute(pool, operation, a, b);
    *memo = (Memo){a, b, result, operation};
  }
  return memo->result;
}

SetId set_union(SetPool *pool, SetId a, SetId b) {
  if (set_size(pool, a) < set_size(pool, b)) return set_union(pool, b, a);
  return a == b || b == SET_EMPTY ? a : remembered(pool, UNION, a, b);
}

SetId set_difference(SetPool *pool, SetId a, SetId b) {
  if (a == b || a == SET_EMPTY) return SET_EMPTY;
  return b == SET_EMPTY ? a : remembered(pool, DIFFERENCE, a, b);
}

SetId set_intersection(SetPool *pool, SetId a, SetId b) {
  if (set_size(pool, b) < set_size(pool, a)) return set_intersection(pool, b, a);
  return a == b || a == SET_EMPTY ? a : remembered(pool, INTERSECTION, a, b);
}

bool set_contains(const SetPool *pool, SetId set, uint32_t member) {
  return roaring_bitmap_contains(bitmap_of(pool, set), member);
}

bool set_is_subset(const SetPool *pool, SetId part, SetId whole) {
  return part == whole || roaring_bitmap_is_subset(bitmap_of(pool, part), bitmap_of(pool, whole));
}

uint32_t set_size(const SetPool *pool, SetId set) { return pool->sets.items[set].size; }
uint32_t set_lowest(const SetPool *pool, SetId set) {
  return roaring_bitmap_minimum(bitmap_of(pool, set));
}
uint32_t set_highest(const SetPool *pool, SetId set) {
  return roaring_bitmap_maximum(bitmap_of(pool, set));
}

void set_members(const SetPool *pool, SetId set, IdVec *members) {
  if (set == SET_EMPTY) return;
  vec_reserve(members, (size_t)members->count + set_size(pool, set));
  roaring_bitmap_to_uint32_array(bitmap_of(pool, set), members->items + members->count);
  members->count += set_size(pool, set);
}

uint32_t sets_count(const SetPool *pool) { return pool->sets.count; }
size_t sets_bytes(const SetPool *pool) { return pool->bytes; }

void sets_collect(SetPool *pool, const bool *live) {
  map_free(&pool->by_hash);
  pool->bytes = 0;
  for (SetId id = 0; id < pool->sets.count; id++) {
    if (!bitmap_of(pool, id)) continue;
    if (live[id] || id == SET_EMPTY) {
      enter(pool, id);
      continue;
    }
    roaring_bitmap_free(bitmap_of(pool, id));
    pool->sets.items[id] = (Set){0};
    vec_push(&pool->free_ids, id);
  }
  for (size_t i = 0; i < MEMOS; i++) pool->memos[i] = (Memo){0};
}
