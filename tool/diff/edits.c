/* Aligns two listings. Lines are paired by their digests, those with the same neighbours first, so
 * that of several equal lines the inserted one is left over. */
#include "tool/diff/edits.h"

enum { LINE_BEFORE = 1, LINE_AFTER = 2 };

static uint64_t neighbour_digest(const Listing *listing, uint32_t neighbour, StringId file) {
  return neighbour < listing->lines.count && listing->lines.items[neighbour].file == file
             ? listing->lines.items[neighbour].digest
             : 0;
}

/* Lines stay in their function, unless it was renamed. */
static uint64_t key_of(const Listing *listing, const Listing *other, uint32_t index,
                       unsigned context) {
  const ListedLine *line = &listing->lines.items[index];
  StringId owner = map_get(&other->definitions, line->owner) == NO_ID ? 0 : line->owner;
  uint64_t key = hash_combine(pair_key(line->file, owner), line->digest);
  if (context & LINE_BEFORE)
    key = hash_combine(key, neighbour_digest(listing, index - 1, line->file));
  if (context & LINE_AFTER)
    key = hash_combine(key, neighbour_digest(listing, index + 1, line->file));
  return key;
}

static void pair_lines(Listing *old, Listing *new, unsigned context) {
  Map first_with_key = {0};
  uint32_t *next = alloc_ones(old->lines.count, sizeof *next);
  for (uint32_t i = old->lines.count; i-- > 0;) {
    if (!listing_is_edited(old, i)) continue;
    uint32_t *first = map_at(&first_with_key, key_of(old, new, i, context));
    next[i] = *first;
    *first = i;
  }
  for (uint32_t i = 0; i < new->lines.count; i++) {
    if (!listing_is_edited(new, i)) continue;
    uint32_t *first = map_at(&first_with_key, key_of(new, old, i, context));
    if (*first == NO_ID) continue;
    ListedLine *before = &old->lines.items[*first], *after = &new->lines.items[i];
    before->partner = i;
    after->partner = *first;
    before->is_woken = after->is_dead && !before->is_dead;
    after->is_woken = before->is_dead && !after->is_dead;
    *first = next[*first];
  }
  free(next);
  map_free(&first_with_key);
}

static bool list_both(Edits *edits, const Report *old, const Report *new, Strings *names) {
  if (listing_build(&edits->old, old, edits->has_outlines, names) &&
      listing_build(&edits->new, new, edits->has_outlines, names))
    return true;
  edits_free(edits);
  return false;
}

Edits edits_find(const Report *old, const Report *new, Strings *names) {
  static const unsigned contexts[] = {LINE_BEFORE | LINE_AFTER, LINE_BEFORE, LINE_AFTER, 0};
  Edits edits = {.has_outlines = old->outlines.count && new->outlines.count};
  while (!list_both(&edits, old, new, names)) edits.has_outlines = false;
  for (size_t i = 0; i < COUNT_OF(contexts); i++) pair_lines(&edits.old, &edits.new, contexts[i]);
  return edits;
}

/* The nearest line of the same file, at the place or above it, that was not edited; or NULL. */
static const ListedLine *kept_line_above(const Listing *listing, SourcePlace place) {
  for (uint32_t i = listing_after(listing, place); i-- > 0;) {
    if (listing->lines.items[i].file != place.file) break;
    if (!listing_is_edited(listing, i)) return &listing->lines.items[i];
  }
  return NULL;
}

SourcePlace edits_follow(const Edits *edits, SourcePlace place) {
  const Listing *new = &edits->new;
  uint32_t last = map_get(&new->last_lines, place.file);
  if (last == NO_ID) return (SourcePlace){0};
  const ListedLine *kept = kept_line_above(&edits->old, place);
  SourcePlace start = kept ? listing_place(new, kept->partner) : (SourcePlace){.file = place.file};
  uint64_t guess = (uint64_t)start.line + place.line - (kept ? kept->number : 0);
  if (guess == start.line) return start;
  uint32_t replacement = 0;
  for (uint32_t i = listing_after(new, start); i < new->lines.count; i++) {
    const ListedLine *line = &new->lines.items[i];
    if (line->file != place.file) break;
    if (!listing_is_edited(new, i)) {
      last = line->number;
      break;
    }
    if (!replacement || line->number <= guess) replacement = line->number;
  }
  return (SourcePlace){place.file,
                       replacement    ? replacement
                       : guess < last ? (uint32_t)guess
                                      : last,
                       0};
}

void edits_free(Edits *edits) {
  listing_free(&edits->old);
  listing_free(&edits->new);
}
