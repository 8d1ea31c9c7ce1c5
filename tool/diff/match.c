/* Records that share a key differ only in their ordinals, which shift when a line is inserted or
 * moved. Such records are therefore recognised by their targets first, and then by order,
 * with those on edited lines last. */
#include "tool/diff/match.h"

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* The entries of one report that have the same key. */
typedef struct {
  MatchEntry *items;
  uint32_t count;
} Run;

static int by_key(const void *left, const void *right) {
  const MatchEntry *a = left, *b = right;
  if (a->key != b->key) return ORDER(a->key, b->key);
  return a->is_edited != b->is_edited ? ORDER(a->is_edited, b->is_edited)
                                      : ORDER(a->record, b->record);
}

static int by_fingerprint(const void *left, const void *right) {
  const MatchEntry *a = left, *b = right;
  return a->fingerprint != b->fingerprint ? ORDER(a->fingerprint, b->fingerprint) : by_key(a, b);
}

static int by_record(const void *left, const void *right) {
  const MatchPair *a = left, *b = right;
  return a->new_record != b->new_record ? ORDER(a->new_record, b->new_record)
                                        : ORDER(a->old_record, b->old_record);
}

static bool have_same_fingerprints(Run old, Run new) {
  for (uint32_t i = 0; i < old.count; i++)
    if (old.items[i].fingerprint != new.items[i].fingerprint) return false;
  return true;
}

/* Drops from both runs, which are sorted by fingerprint, the entries that have a twin. */
static void cancel_twins(Run *old, Run *new) {
  uint32_t i = 0, j = 0, old_kept = 0, new_kept = 0;
  while (i < old->count || j < new->count) {
    int order = i == old->count   ? 1
                : j == new->count ? -1
                                  : ORDER(old->items[i].fingerprint, new->items[j].fingerprint);
    if (order < 0) old->items[old_kept++] = old->items[i];
    if (order > 0) new->items[new_kept++] = new->items[j];
    i += order <= 0;
    j += order >= 0;
  }
  old->count = old_kept;
  new->count = new_kept;
}

static void match_runs(Run old, Run new, MatchPairs *pairs) {
  vec_sort(&old, by_fingerprint);
  vec_sort(&new, by_fingerprint);
  if (old.count != new.count)
    cancel_twins(&old, &new);
  else if (have_same_fingerprints(old, new))
    return;
  vec_sort(&old, by_key);
  vec_sort(&new, by_key);
  for (uint32_t i = 0; i < old.count || i < new.count; i++)
    vec_push(pairs, (MatchPair){i < old.count ? old.items[i].record : NO_ID,
                                i < new.count ? new.items[i].record : NO_ID});
}

static uint32_t key_at(const MatchEntries *entries, uint32_t at) {
  return at < entries->count ? entries->items[at].key : NO_ID;
}

static Run take_run(const MatchEntries *entries, uint32_t *at, uint32_t key) {
  uint32_t first = *at;
  while (key_at(entries, *at) == key) ++*at;
  return *at > first ? (Run){entries->items + first, *at - first} : (Run){0};
}

void match_entries(MatchEntries *old, MatchEntries *new, MatchPairs *pairs) {
  vec_sort(old, by_key);
  vec_sort(new, by_key);
  for (uint32_t i = 0, j = 0; i < old->count || j < new->count;) {
    uint32_t key = key_at(old, i) < key_at(new, j) ? key_at(old, i) : key_at(new, j);
    match_runs(take_run(old, &i, key), take_run(new, &j, key), pairs);
  }
  vec_sort(pairs, by_record);
}
