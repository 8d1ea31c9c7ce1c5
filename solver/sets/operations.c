/* Operations on sets. A result that equals an operand is noticed without hashing anything. */
#include <string.h>

#include "solver/sets/pool.h"

/* A run of chunks that is consumed from the front. */
typedef struct {
  const ChunkId *next, *end;
} Cursor;

static Cursor large_cursor(const SetPool *pool, const SetRecord *record) {
  const ChunkId *first = pool->lists.items + record->chunks.first;
  return (Cursor){first, first + record->chunks.count};
}

static uint32_t remaining(Cursor cursor) { return (uint32_t)(cursor.end - cursor.next); }

static uint32_t range_of(const SetPool *pool, ChunkId chunk) {
  return pool->chunks.items[chunk].range;
}

/* How many chunks at the front lie below `range`. The search gallops, as runs are often short. */
static uint32_t count_below(const SetPool *pool, Cursor cursor, uint32_t range) {
  uint32_t count = remaining(cursor), low = 0, stride = 1;
  while (low + stride <= count && range_of(pool, cursor.next[low + stride - 1]) < range) {
    low += stride;
    stride *= 2;
  }
  for (stride /= 2; stride; stride /= 2)
    if (low + stride <= count && range_of(pool, cursor.next[low + stride - 1]) < range)
      low += stride;
  return low;
}

static uint32_t count_shared(const SetPool *pool, Cursor a, Cursor b) {
  uint32_t most = remaining(a) < remaining(b) ? remaining(a) : remaining(b);
  return pool->kernels->common_prefix(a.next, b.next, most);
}

static bool record_contains(const SetPool *pool, const SetRecord *record, uint32_t member) {
  if (record_is_small(record)) {
    for (uint32_t i = 0; i < record->size; i++)
      if (record->members[i] == member) return true;
    return false;
  }
  /* Ranges are distinct, so the chunk lies no further in than its range. Dense sets hit at once. */
  const ChunkId *chunks = pool->lists.items + record->chunks.first;
  uint32_t range = member / LINE_BITS;
  uint32_t count = range < record->chunks.count ? range + 1 : record->chunks.count;
  if (range_of(pool, chunks[count - 1]) <= range)
    chunks += count - 1;
  else
    for (; count > 1; count -= count / 2)
      if (range_of(pool, chunks[count / 2]) <= range) chunks += count / 2;
  return range_of(pool, *chunks) == range &&
         pool->lines[*chunks].words[member % LINE_BITS / 64] >> member % 64 & 1;
}

static uint32_t count_contained(const SetPool *pool, const SetRecord *small, const SetRecord *in) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < small->size; i++) count += record_contains(pool, in, small->members[i]);
  return count;
}

/* The members of a small set that are, or are not, in another. */
static SetId filter_small(SetPool *pool, SetId small, SetId other, bool wanted) {
  const SetRecord *record = &pool->sets.items[small];
  uint32_t kept[SMALL_SET] = {0}, count = 0;
  for (uint32_t i = 0; i < record->size; i++)
    if (record_contains(pool, &pool->sets.items[other], record->members[i]) == wanted)
      kept[count++] = record->members[i];
  return count == record->size ? small : pool_small_set(pool, kept, count);
}

static SetId unite_small(SetPool *pool, SetId a, SetId b) {
  const SetRecord *x = &pool->sets.items[a], *y = &pool->sets.items[b];
  uint32_t members[2 * SMALL_SET] = {0}, count = 0, i = 0, j = 0;
  while (i < x->size && j < y->size) {
    uint32_t left = x->members[i], right = y->members[j];
    members[count++] = left < right ? left : right;
    i += left <= right;
    j += right <= left;
  }
  while (i < x->size) members[count++] = x->members[i++];
  while (j < y->size) members[count++] = y->members[j++];
  return count == x->size ? a : count == y->size ? b : set_of(pool, members, count);
}

/* The result of merging two lists of chunks, so far. */
typedef struct {
  ChunkId *next;
  bool is_first, is_second; /* It equals that operand. */
} Merged;

/* Consumes `count` chunks, and copies them to the result if it is to `keep` them. */
static void take(Merged *merged, Cursor *cursor, uint32_t count, bool keep) {
  if (keep) {
    memcpy(merged->next, cursor->next, count * sizeof(ChunkId));
    merged->next += count;
  }
  cursor->next += count;
}

/* Consumes a run whose ranges the other operand lacks. */
static void take_alone(Merged *merged, Cursor *cursor, uint32_t count, bool first, bool keep) {
  if (count == 0) return;
  take(merged, cursor, count, keep);
  if (keep == first)
    merged->is_second = false;
  else
    merged->is_first = false;
}

/* Combines two different chunks of the same range. */
static void take_pair(SetPool *pool, Merged *merged, SetOperation operation, ChunkId a, ChunkId b) {
  Line line;
  LineResult result = pool->kernels->combine(operation, &pool->lines[a], &pool->lines[b], &line);
  merged->is_first &= result == RESULT_FIRST;
  merged->is_second &= result == RESULT_SECOND;
  if (result == RESULT_FIRST) *merged->next++ = a;
  if (result == RESULT_SECOND) *merged->next++ = b;
  if (result == RESULT_NEW) *merged->next++ = pool_chunk(pool, range_of(pool, a), &line);
}

static void merge(SetPool *pool, SetOperation operation, Cursor a, Cursor b, Merged *merged) {
  bool keep_first = operation != SET_INTERSECTION, keep_second = operation == SET_UNION;
  while (a.next < a.end && b.next < b.end) {
    if (*a.next == *b.next) {
      uint32_t shared = count_shared(pool, a, b);
      take(merged, &a, shared, operation != SET_DIFFERENCE);
      b.next += shared;
      if (operation == SET_DIFFERENCE) merged->is_first = merged->is_second = false;
      continue;
    }
    uint32_t left = range_of(pool, *a.next), right = range_of(pool, *b.next);
    if (left < right)
      take_alone(merged, &a, count_below(pool, a, right), true, keep_first);
    else if (right < left)
      take_alone(merged, &b, count_below(pool, b, left), false, keep_second);
    else
      take_pair(pool, merged, operation, *a.next++, *b.next++);
  }
  take_alone(merged, &a, remaining(a), true, keep_first);
  take_alone(merged, &b, remaining(b), false, keep_second);
}

/* The chunks of any set. A small one is cut into `spare`. */
static Cursor cursor_of(SetPool *pool, SetId set, ChunkId spare[SMALL_SET]) {
  const SetRecord *record = &pool->sets.items[set];
  if (!record_is_small(record)) return large_cursor(pool, record);
  return (Cursor){spare, spare + pool_cut(pool, record->members, record->size, spare)};
}

/* `a` is large. */
static SetId combine_large(SetPool *pool, SetOperation operation, SetId a, SetId b) {
  const SetRecord *x = &pool->sets.items[a], *y = &pool->sets.items[b];
  if (record_is_small(y) && count_contained(pool, y, x) == (operation == SET_UNION ? y->size : 0))
    return a;
  ChunkId spare[SMALL_SET];
  Cursor first = large_cursor(pool, x), second = cursor_of(pool, b, spare);
  vec_reserve(&pool->scratch, (size_t)remaining(first) + remaining(second));
  Merged merged = {pool->scratch.items, true, true};
  merge(pool, operation, first, second, &merged);
  if (merged.is_first) return a;
  if (merged.is_second) return b;
  return pool_chunked_set(pool, pool->scratch.items, (uint32_t)(merged.next - pool->scratch.items));
}

static Memo *memo_of(const SetPool *pool, SetOperation operation, SetId a, SetId b) {
  uint64_t hash = (((uint64_t)a << 32 | b) * 4 + operation) * 0x9e3779b97f4a7c15U;
  return &pool->memos[hash >> (64 - __builtin_ctz(pool->memo_count))];
}

static SetId combine_remembered(SetPool *pool, SetOperation operation, SetId a, SetId b) {
  const Memo *memo = memo_of(pool, operation, a, b);
  if (memo->a == a && memo->b == b && memo->operation == operation) return memo->result;
  SetId result = combine_large(pool, operation, a, b);
  *memo_of(pool, operation, a, b) = (Memo){a, b, result, operation};
  return result;
}

static bool is_small(const SetPool *pool, SetId set) {
  return record_is_small(&pool->sets.items[set]);
}

SetId set_union(SetPool *pool, SetId a, SetId b) {
  if (a == b || b == SET_EMPTY) return a;
  if (a == SET_EMPTY) return b;
  if (is_small(pool, a) && is_small(pool, b)) return unite_small(pool, a, b);
  bool swap = is_small(pool, a) || (!is_small(pool, b) && b < a);
  return combine_remembered(pool, SET_UNION, swap ? b : a, swap ? a : b);
}

SetId set_difference(SetPool *pool, SetId a, SetId b) {
  if (a == b || a == SET_EMPTY) return SET_EMPTY;
  if (b == SET_EMPTY) return a;
  if (is_small(pool, a)) return filter_small(pool, a, b, false);
  return combine_remembered(pool, SET_DIFFERENCE, a, b);
}

SetId set_intersection(SetPool *pool, SetId a, SetId b) {
  if (a == b) return a;
  if (a == SET_EMPTY || b == SET_EMPTY) return SET_EMPTY;
  if (is_small(pool, a)) return filter_small(pool, a, b, true);
  if (is_small(pool, b)) return filter_small(pool, b, a, true);
  return combine_remembered(pool, SET_INTERSECTION, a < b ? a : b, a < b ? b : a);
}

SetId set_of(SetPool *pool, const uint32_t *members, uint32_t count) {
  if (count <= SMALL_SET) return pool_small_set(pool, members, count);
  vec_reserve(&pool->scratch, count);
  uint32_t chunks = pool_cut(pool, members, count, pool->scratch.items);
  return pool_chunked_set(pool, pool->scratch.items, chunks);
}

bool set_contains(const SetPool *pool, SetId set, uint32_t member) {
  return record_contains(pool, &pool->sets.items[set], member);
}

static bool chunks_within(const SetPool *pool, Cursor part, Cursor whole) {
  while (part.next < part.end) {
    uint32_t range = range_of(pool, *part.next);
    whole.next += count_below(pool, whole, range);
    if (whole.next == whole.end || range_of(pool, *whole.next) != range) return false;
    uint32_t covered = count_shared(pool, part, whole);
    if (covered == 0) {
      const Line *a = &pool->lines[*part.next], *b = &pool->lines[*whole.next];
      Line rest;
      if (pool->kernels->combine(SET_DIFFERENCE, a, b, &rest) != RESULT_EMPTY) return false;
      covered = 1;
    }
    part.next += covered;
    whole.next += covered;
  }
  return true;
}

bool set_is_subset(const SetPool *pool, SetId part, SetId whole) {
  if (part == whole) return true;
  const SetRecord *x = &pool->sets.items[part], *y = &pool->sets.items[whole];
  if (x->size >= y->size) return false;
  if (record_is_small(x)) return count_contained(pool, x, y) == x->size;
  return chunks_within(pool, large_cursor(pool, x), large_cursor(pool, y));
}

uint32_t set_size(const SetPool *pool, SetId set) { return pool->sets.items[set].size; }

uint32_t set_lowest(const SetPool *pool, SetId set) {
  const SetRecord *record = &pool->sets.items[set];
  if (record_is_small(record)) return record->members[0];
  ChunkId chunk = *large_cursor(pool, record).next;
  const uint64_t *words = pool->lines[chunk].words;
  uint32_t i = 0;
  while (!words[i]) i++;
  return range_of(pool, chunk) * LINE_BITS + i * 64 + (uint32_t)__builtin_ctzll(words[i]);
}

uint32_t set_highest(const SetPool *pool, SetId set) {
  const SetRecord *record = &pool->sets.items[set];
  if (record_is_small(record)) return record->members[record->size - 1];
  ChunkId chunk = large_cursor(pool, record).end[-1];
  const uint64_t *words = pool->lines[chunk].words;
  uint32_t i = LINE_WORDS - 1;
  while (!words[i]) i--;
  return range_of(pool, chunk) * LINE_BITS + i * 64 + 63 - (uint32_t)__builtin_clzll(words[i]);
}

void set_members(const SetPool *pool, SetId set, IdVec *members) {
  if (set == SET_EMPTY) return;
  const SetRecord *record = &pool->sets.items[set];
  vec_reserve(members, (size_t)members->count + record->size);
  uint32_t *out = members->items + members->count;
  members->count += record->size;
  if (record_is_small(record))
    for (uint32_t i = 0; i < record->size; i++) out[i] = record->members[i];
  else
    for (Cursor chunks = large_cursor(pool, record); chunks.next < chunks.end; chunks.next++)
      out = chunk_members(pool, *chunks.next, out);
}
