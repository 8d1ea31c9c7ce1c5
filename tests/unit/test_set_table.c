/* The report's table of sets: it reads back exactly, and stays small. */
#include "tests/unit/testing.h"

#include "analysis/results/set_table.h"
#include "tests/unit/systems.h"

enum { SETS = 600, CORES = 5, CORE_SIZE = 2000, OBJECTS = 20000 };

static SetId scattered(SetPool *pool, Random *random, uint32_t count) {
  IdVec members = {0};
  while (count--) vec_push(&members, random_below(random, OBJECTS));
  ids_sort_unique(&members);
  SetId set = set_of(pool, members.items, members.count);
  vec_free(&members);
  return set;
}

/* Small sets, repeats, and large ones that extend a core which is not itself among them. */
static void make_sets(SetPool *pool, SetId *sets) {
  Random random = {1};
  SetId cores[CORES];
  for (uint32_t i = 0; i < CORES; i++) cores[i] = scattered(pool, &random, CORE_SIZE);
  for (uint32_t i = 0; i < SETS; i++) {
    SetId own = scattered(pool, &random, 1 + random_below(&random, 12));
    if (i % 4 == 0) sets[i] = i ? own : SET_EMPTY;
    if (i % 4 == 1) sets[i] = set_union(pool, own, cores[random_below(&random, CORES)]);
    if (i % 4 == 2) sets[i] = set_union(pool, own, sets[random_below(&random, i)]);
    if (i % 4 == 3) sets[i] = sets[random_below(&random, i)];
  }
}

static void sets_read_back_from_a_small_table(void **state) {
  (void)state;
  SetPool *pool = sets_new();
  SetId sets[SETS];
  make_sets(pool, sets);
  uint32_t *indices = alloc_copy(sets, SETS, sizeof *sets);
  Report report = {0};
  set_table_write(&report, pool, indices, SETS);
  IdVec objects = {0};
  for (uint32_t i = 0; i < SETS; i++) {
    report_set_objects(&report, indices[i], &objects);
    assert_int_equal(set_of(pool, objects.items, objects.count), sets[i]);
    uint32_t base = report.sets.items[indices[i]].extends;
    assert_true(base == NO_ID || (base < indices[i] && objects.count > 16));
    for (uint32_t j = 0; j < i; j++) assert_int_equal(indices[i] == indices[j], sets[i] == sets[j]);
  }
  assert_true(report.members.count < 3 * CORES * CORE_SIZE + 12 * SETS);
  vec_free(&objects);
  free(indices);
  report_free(&report);
  sets_free(pool);
}

static void the_table_does_not_depend_on_ids(void **state) {
  (void)state;
  Report reports[2] = {0};
  for (uint32_t run = 0; run < 2; run++) {
    SetPool *pool = sets_new();
    SetId sets[SETS];
    if (run) { /* Leave every other id free, to be given out in another order. */
      make_sets(pool, sets);
      bool *live = alloc_zeroed(sets_count(pool), sizeof *live);
      for (uint32_t i = 0; i < sets_count(pool); i += 2) live[i] = true;
      sets_collect(pool, live);
      free(live);
      scattered(pool, &(Random){7}, 3);
    }
    make_sets(pool, sets);
    set_table_write(&reports[run], pool, sets, SETS);
    sets_free(pool);
  }
  assert_int_equal(reports[0].members.count, reports[1].members.count);
  assert_memory_equal(reports[0].members.items, reports[1].members.items,
                      reports[0].members.count * sizeof(uint32_t));
  report_free(&reports[0]);
  report_free(&reports[1]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sets_read_back_from_a_small_table),
      cmocka_unit_test(the_table_does_not_depend_on_ids),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
