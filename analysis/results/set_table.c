/* Large sets are written by rising size, so that a set's subsets come before it. Finding the best
 * of those would take quadratic time, so only a few likely ones are tried. */
#include "analysis/results/set_table.h"

#include "support/map.h"

enum {
  LARGEST_IN_FULL = 16,
  TRIES = 12,       /* Along each list of candidates. */
  WORTH_A_CORE = 64 /* How many members a shared core must save. */
};

/* Near-equal sets tend to be close in size, and to share their lowest or their highest member. */
typedef enum { BY_SIZE, BY_LOWEST, BY_HIGHEST, LIST_COUNT } List;

typedef struct {
  SetId set;
  uint32_t earlier[LIST_COUNT]; /* The next entry of each list, or NO_ID. */
} Entry;

typedef struct {
  Report *report;
  SetPool *pool;
  IdVec index_of_set;
  VEC(Entry) entries; /* The large sets written so far. */
  Map latest;         /* (list, key) to the first entry of that list. */
  IdVec candidates;
} Table;

static uint32_t index_of(const Table *table, SetId set) {
  return set < table->index_of_set.count ? table->index_of_set.items[set] : NO_ID;
}

static uint64_t list_key(const Table *table, List list, SetId set) {
  if (list == BY_SIZE) return pair_key(list, 0);
  return pair_key(list, (list == BY_LOWEST ? set_lowest : set_highest)(table->pool, set));
}

/* Moves a set to the front of its lists. */
static void offer(Table *table, SetId set) {
  Entry entry = {.set = set};
  for (List list = 0; list < LIST_COUNT; list++) {
    uint32_t *latest = map_at(&table->latest, list_key(table, list, set));
    entry.earlier[list] = *latest;
    *latest = table->entries.count;
  }
  vec_push(&table->entries, entry);
}

static void find_candidates(Table *table, SetId set) {
  table->candidates.count = 0;
  for (List list = 0; list < LIST_COUNT; list++) {
    uint32_t at = map_get(&table->latest, list_key(table, list, set));
    for (uint32_t tries = 0; at != NO_ID && tries < TRIES; tries++) {
      vec_push(&table->candidates, table->entries.items[at].set);
      at = table->entries.items[at].earlier[list];
    }
  }
}

static SetId largest_subset(Table *table, SetId set) {
  SetId best = SET_EMPTY;
  find_candidates(table, set);
  vec_each (candidate, &table->candidates)
    if (set_size(table->pool, *candidate) > set_size(table->pool, best) &&
        set_is_subset(table->pool, *candidate, set))
      best = *candidate;
  return best;
}

static SetId largest_overlap(Table *table, SetId set) {
  SetId best = SET_EMPTY;
  vec_each (candidate, &table->candidates) {
    if (set_size(table->pool, *candidate) <= set_size(table->pool, best)) continue;
    SetId shared = set_intersection(table->pool, *candidate, set);
    if (set_size(table->pool, shared) > set_size(table->pool, best)) best = shared;
  }
  return best;
}

static void write_set(Table *table, SetId set, SetId base) {
  Report *report = table->report;
  ReportSet record = {{report->members.count, 0}, base ? index_of(table, base) : NO_ID};
  set_members(table->pool, set_difference(table->pool, set, base), &report->members);
  record.objects.count = report->members.count - record.objects.first;
  vec_pad(&table->index_of_set, (size_t)set + 1, 0xff);
  table->index_of_set.items[set] = vec_push(&report->sets, record);
}

/* Many large sets are one core and a few members of their own, so that none is a subset of another.
 * The core then gets an entry, even though no pointer has just that set. */
static SetId choose_base(Table *table, SetId set) {
  SetId base = largest_subset(table, set);
  uint32_t size = set_size(table->pool, set), left = size - set_size(table->pool, base);
  if (left < WORTH_A_CORE) return base;
  SetId core = largest_overlap(table, set);
  uint32_t left_by_core = size - set_size(table->pool, core);
  if (left_by_core > left / 2 || left - left_by_core < WORTH_A_CORE) return base;
  if (index_of(table, core) == NO_ID) write_set(table, core, largest_subset(table, core));
  return core;
}

static void write_large(Table *table, SetId set) {
  if (index_of(table, set) != NO_ID) return;
  SetId base = choose_base(table, set);
  write_set(table, set, base);
  if (base) offer(table, base);
  offer(table, set);
}

static int compare_keys(const void *a, const void *b) {
  uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
  return (x > y) - (x < y);
}

void set_table_write(Report *report, SetPool *pool, uint32_t *sets, uint32_t count) {
  Table table = {.report = report, .pool = pool};
  VEC(uint64_t) large = {0}; /* (size, first use) */
  bool *seen = alloc_zeroed(sets_count(pool), sizeof *seen);
  for (uint32_t i = 0; i < count; i++) {
    if (seen[sets[i]]) continue;
    seen[sets[i]] = true;
    if (set_size(pool, sets[i]) <= LARGEST_IN_FULL)
      write_set(&table, sets[i], SET_EMPTY);
    else
      vec_push(&large, pair_key(set_size(pool, sets[i]), i));
  }
  vec_sort(&large, compare_keys);
  vec_each (key, &large) write_large(&table, sets[(uint32_t)*key]);
  for (uint32_t i = 0; i < count; i++) sets[i] = index_of(&table, sets[i]);
  free(seen);
  vec_free(&large);
  vec_free(&table.index_of_set);
  vec_free(&table.entries);
  map_free(&table.latest);
  vec_free(&table.candidates);
}
