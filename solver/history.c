/* A node's history is a list of growing sets, latest first. Lists are short: an entry a sweep. */
#include "solver/history.h"

void history_record(History *history, SetPool *pool, NodeId node, Moment moment, SetId set) {
  uint32_t *latest = &history->latest.items[node];
  SetId before = *latest == NO_ID ? SET_EMPTY : history->entries.items[*latest].set;
  SetId after = set_union(pool, before, set); /* Merging a cycle makes its nodes start again. */
  if (after != before)
    *latest = vec_push(&history->entries, (HistoryEntry){moment, after, *latest});
}

SetId history_set_at(const History *history, NodeId node, Moment moment) {
  const HistoryEntry *entries = history->entries.items;
  uint32_t at = history->latest.items[node];
  while (at != NO_ID && entries[at].moment > moment) at = entries[at].earlier;
  return at == NO_ID ? SET_EMPTY : entries[at].set;
}

Moment history_moment_of(const History *history, const SetPool *pool, NodeId node,
                         uint32_t element) {
  const HistoryEntry *entries = history->entries.items,
                     *entry = &entries[history->latest.items[node]];
  while (entry->earlier != NO_ID && set_contains(pool, entries[entry->earlier].set, element))
    entry = &entries[entry->earlier];
  return entry->moment;
}

void history_free(History *history) {
  vec_free(&history->latest);
  vec_free(&history->entries);
}
