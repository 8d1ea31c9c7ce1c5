/* Interned sets against plain tables of flags, with every kernel that this processor runs. */
#include "tests/unit/testing.h"

#include <string.h>

#include "solver/sets/pool.h"
#include "tests/unit/systems.h"

enum { UNIVERSE = 3000, KEPT = 24, ROUNDS = 2500 };

typedef struct {
  SetId id;
  bool has[UNIVERSE];
} Sample;

/* Members are spread by a stride, so that chunks are full, nearly empty, or far apart. */
static SetId intern(SetPool *pool, const Sample *sample, uint32_t stride, IdVec *members) {
  members->count = 0;
  for (uint32_t i = 0; i < UNIVERSE; i++)
    if (sample->has[i]) vec_push(members, i * stride);
  return set_of(pool, members->items, members->count);
}

static void scatter(Sample *sample, Random *random) {
  static const uint32_t counts[] = {0, 1, 2, 4, 6, 7, 12, 100, 4000};
  memset(sample->has, 0, sizeof sample->has);
  uint32_t first = random_below(random, UNIVERSE), width = 1 + random_below(random, UNIVERSE);
  for (uint32_t left = counts[random_below(random, COUNT_OF(counts))]; left; left--)
    sample->has[(first + random_below(random, width)) % UNIVERSE] = true;
}

static void combine(SetPool *pool, SetOperation operation, const Sample *a, const Sample *b,
                    Sample *result) {
  bool within = true;
  for (uint32_t i = 0; i < UNIVERSE; i++) {
    bool x = a->has[i], y = b->has[i];
    result->has[i] = operation == SET_UNION ? x || y : x && y == (operation == SET_INTERSECTION);
    within &= !x || y;
  }
  assert_int_equal(set_is_subset(pool, a->id, b->id), within);
  result->id = operation == SET_UNION        ? set_union(pool, a->id, b->id)
               : operation == SET_DIFFERENCE ? set_difference(pool, a->id, b->id)
                                             : set_intersection(pool, a->id, b->id);
}

static void assert_matches(SetPool *pool, const Sample *sample, uint32_t stride, Random *random) {
  IdVec expected = {0}, found = {0};
  assert_int_equal(intern(pool, sample, stride, &expected), sample->id);
  set_members(pool, sample->id, &found);
  assert_int_equal(set_size(pool, sample->id), expected.count);
  assert_int_equal(found.count, expected.count);
  if (found.count) {
    assert_memory_equal(found.items, expected.items, found.count * sizeof(uint32_t));
    assert_int_equal(set_lowest(pool, sample->id), expected.items[0]);
    assert_int_equal(set_highest(pool, sample->id), vec_last(&expected));
  }
  for (uint32_t i = random_below(random, 29); i < UNIVERSE; i += 29)
    assert_int_equal(set_contains(pool, sample->id, i * stride), sample->has[i]);
  vec_free(&expected);
  vec_free(&found);
}

static void collect_all_but(SetPool *pool, const Sample *samples) {
  bool *live = alloc_zeroed(sets_count(pool), sizeof *live);
  for (uint32_t i = 0; i < KEPT; i++) live[samples[i].id] = true;
  size_t before = sets_bytes(pool);
  sets_collect(pool, live);
  assert_true(sets_bytes(pool) < before);
  free(live);
}

static void exercise(const Kernels *kernels, uint32_t stride) {
  SetPool *pool = sets_new();
  pool->kernels = kernels;
  Sample *samples = alloc_zeroed(KEPT, sizeof *samples), result;
  Random random = {stride};
  IdVec members = {0};
  for (uint32_t round = 1; round <= ROUNDS; round++) {
    uint32_t choice = random_below(&random, 6);
    const Sample *a = &samples[random_below(&random, KEPT)];
    const Sample *b = &samples[random_below(&random, KEPT)];
    if (choice < 4) {
      combine(pool, (SetOperation)(choice % 3), a, b, &result);
    } else {
      scatter(&result, &random);
      result.id = intern(pool, &result, stride, &members);
    }
    assert_matches(pool, &result, stride, &random);
    samples[random_below(&random, KEPT)] = result;
    if (round % 250 == 0) collect_all_but(pool, samples);
  }
  assert_true(sets_count(pool) < 250 + 2 * KEPT); /* Collected ids were given out again. */
  vec_free(&members);
  free(samples);
  sets_free(pool);
}

static void operations_match_tables_of_flags(void **state) {
  (void)state;
  static const uint32_t strides[] = {1, 37, UINT32_MAX / (UNIVERSE - 1)};
  for (KernelLevel level = 0; level < KERNELS_COUNT; level++)
    for (size_t i = 0; kernels_at(level) && i < COUNT_OF(strides); i++)
      exercise(kernels_at(level), strides[i]);
}

static void near_equal_sets_share_memory(void **state) {
  (void)state;
  enum { MEMBERS = 100000, VARIANTS = 100 };
  SetPool *pool = sets_new();
  IdVec members = {0};
  for (uint32_t i = 0; i < MEMBERS; i++) vec_push(&members, i);
  SetId all = set_of(pool, members.items, members.count);
  for (uint32_t missing = 0; missing < VARIANTS; missing++)
    assert_int_equal(set_size(pool, set_difference(pool, all, set_of(pool, &missing, 1))),
                     MEMBERS - 1);
  assert_true(sets_bytes(pool) < VARIANTS * (MEMBERS / 8) / 8); /* An eighth of plain bit maps. */
  vec_free(&members);
  sets_free(pool);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(operations_match_tables_of_flags),
      cmocka_unit_test(near_equal_sets_share_memory),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
