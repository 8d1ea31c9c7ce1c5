/* In each gap between pairs, pairs the items that occur once on both sides, and spreads from them
 * to equal neighbours. A round takes linear time, and follows moved code too. */
#include "tool/lsp/alignment.h"

#include "support/map.h"

#define REPEATED (NO_ID - 1)

enum { MOST_ROUNDS = 8 };

typedef struct {
  Sequence *old, *new;
  bool grew;
} Pairing;

void sequence_add(Sequence *sequence, uint64_t key) {
  vec_push(&sequence->keys, key);
  vec_push(&sequence->partners, NO_ID);
}

static bool is_free(const Sequence *sequence, uint32_t index) {
  return index < sequence->partners.count && sequence->partners.items[index] == NO_ID;
}

/* The free items from `from` on, in steps of 1 or -1. */
static Span free_run(const Sequence *sequence, uint32_t from, int step) {
  uint32_t count = 0;
  while (is_free(sequence, from + count * (uint32_t)step)) count++;
  return (Span){step > 0 ? from : from + 1 - count, count};
}

/* Pairs items from these two on, in steps of 1 or -1, while they are equal and free. */
static void pair_run(Pairing *pairing, uint32_t old, uint32_t new, int step) {
  while (is_free(pairing->old, old) && is_free(pairing->new, new) &&
         pairing->old->keys.items[old] == pairing->new->keys.items[new]) {
    pairing->old->partners.items[old] = new;
    pairing->new->partners.items[new] = old;
    pairing->grew = true;
    old += (uint32_t)step;
    new += (uint32_t)step;
  }
}

static Map only_items(const Sequence *sequence, Span gap) {
  Map items = {0};
  for (uint32_t index = gap.first; index < gap.first + gap.count; index++) {
    uint32_t *slot = map_at(&items, sequence->keys.items[index]);
    *slot = *slot == NO_ID ? index : REPEATED;
  }
  return items;
}

static void pair_gaps(Pairing *pairing, Span old, Span new) {
  Map in_old = only_items(pairing->old, old), in_new = only_items(pairing->new, new);
  for (uint32_t index = new.first; index < new.first + new.count; index++) {
    uint64_t key = pairing->new->keys.items[index];
    uint32_t partner = map_get(&in_old, key);
    if (partner >= REPEATED || map_get(&in_new, key) != index) continue;
    pair_run(pairing, partner, index, 1);
    pair_run(pairing, partner - 1, index - 1, -1);
  }
  pair_run(pairing, old.first, new.first, 1);
  pair_run(pairing, old.first + old.count - 1, new.first + new.count - 1, -1);
  map_free(&in_old);
  map_free(&in_new);
}

/* The old gap that follows the same pair as a new one does, or else precedes the same. */
static Span facing_gap(const Pairing *pairing, Span new) {
  const IdVec *partners = &pairing->new->partners;
  uint32_t end = new.first + new.count;
  Span after = free_run(pairing->old, new.first ? partners->items[new.first - 1] + 1 : 0, 1);
  uint32_t next = end < partners->count ? partners->items[end] : pairing->old->keys.count;
  return after.count ? after : free_run(pairing->old, next - 1, -1);
}

void sequences_align(Sequence *old, Sequence *new) {
  Pairing pairing = {old, new, true};
  for (int round = 0; round < MOST_ROUNDS && pairing.grew; round++) {
    pairing.grew = false;
    for (uint32_t index = 0; index < new->keys.count; index++) {
      Span gap = free_run(new, index, 1);
      if (gap.count) pair_gaps(&pairing, facing_gap(&pairing, gap), gap);
      index += gap.count;
    }
  }
}

void sequence_free(Sequence *sequence) {
  vec_free(&sequence->keys);
  vec_free(&sequence->partners);
}
