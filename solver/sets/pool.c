/* Interning of sets and chunks, and collection of those no longer in use. */
#include "solver/sets/pool.h"

#include <string.h>

#include "support/hash.h"

enum { FIRST_CAPACITY = 64, MOST_MEMOS = 1 << 18 };

static InternTable table_new(uint32_t capacity) {
  return (InternTable){alloc_zeroed(capacity, sizeof(InternSlot)), 0, capacity};
}

/* Moves the entries to a table of the given capacity: all of them, or the `live` ones. */
static void table_rebuild(InternTable *table, uint32_t capacity, const bool *live) {
  InternTable rebuilt = table_new(capacity);
  for (uint32_t i = 0; i < table->capacity; i++) {
    InternSlot slot = table->slots[i];
    if (!slot.id || (live && !live[slot.id])) continue;
    uint32_t at = slot.hash & (capacity - 1);
    while (rebuilt.slots[at].id) at = (at + 1) & (capacity - 1);
    rebuilt.slots[at] = slot;
    rebuilt.count++;
  }
  free(table->slots);
  *table = rebuilt;
}

static void table_fill(InternTable *table, InternSlot *slot, uint32_t id, uint32_t hash) {
  *slot = (InternSlot){id, hash};
  if (++table->count <= table->capacity / 2) return;
  if (table->capacity > UINT32_MAX / 2) out_of_memory();
  table_rebuild(table, table->capacity * 2, NULL);
}

/* From `at` on, the first slot that is free or has this hash. */
static InternSlot *table_candidate(const InternTable *table, uint32_t hash, uint32_t *at) {
  for (;;) {
    InternSlot *slot = &table->slots[(*at)++ & (table->capacity - 1)];
    if (!slot->id || slot->hash == hash) return slot;
  }
}

static void reset_memos(SetPool *pool, uint32_t count) {
  free(pool->memos);
  pool->memos = alloc_zeroed(count, sizeof *pool->memos);
  pool->memo_count = count;
}

static void grow_lines(SetPool *pool, uint32_t capacity) {
  Line *lines = lines_new(capacity);
  if (pool->lines) memcpy(lines, pool->lines, pool->line_capacity * sizeof(Line));
  free(pool->lines);
  pool->lines = lines;
  pool->line_capacity = capacity;
}

SetPool *sets_new(void) {
  SetPool *pool = alloc_zeroed(1, sizeof *pool);
  vec_push(&pool->sets, (SetRecord){0});
  vec_push(&pool->chunks, (ChunkRecord){0});
  grow_lines(pool, FIRST_CAPACITY);
  pool->set_table = table_new(FIRST_CAPACITY);
  pool->chunk_table = table_new(FIRST_CAPACITY);
  reset_memos(pool, FIRST_CAPACITY);
  pool->kernels = kernels_best();
  return pool;
}

void sets_free(SetPool *pool) {
  if (!pool) return;
  vec_free(&pool->sets);
  vec_free(&pool->lists);
  vec_free(&pool->chunks);
  free(pool->lines);
  free(pool->set_table.slots);
  free(pool->chunk_table.slots);
  vec_free(&pool->free_sets);
  vec_free(&pool->free_chunks);
  free(pool->memos);
  vec_free(&pool->scratch);
  free(pool);
}

static SetId add_set(SetPool *pool, InternSlot *slot, const SetRecord *record) {
  SetId set = pool->free_sets.count ? vec_pop(&pool->free_sets) : vec_push(&pool->sets, *record);
  pool->sets.items[set] = *record;
  table_fill(&pool->set_table, slot, set, record->hash);
  if (pool->memo_count < MOST_MEMOS && pool->memo_count < pool->sets.count)
    reset_memos(pool, pool->memo_count * 4);
  return set;
}

SetId pool_small_set(SetPool *pool, const uint32_t *members, uint32_t count) {
  if (count == 0) return SET_EMPTY;
  SetRecord record = {.size = count};
  uint64_t hash = count;
  for (uint32_t i = 0; i < count; i++) {
    record.members[i] = members[i];
    hash = hash * 0x9e3779b97f4a7c15U + members[i];
  }
  record.hash = (uint32_t)hash_mix(hash);
  for (uint32_t at = record.hash;;) {
    InternSlot *slot = table_candidate(&pool->set_table, record.hash, &at);
    if (!slot->id) return add_set(pool, slot, &record);
    const SetRecord *known = &pool->sets.items[slot->id];
    if (known->size == count && memcmp(known->members, record.members, sizeof record.members) == 0)
      return slot->id;
  }
}

static uint32_t total_size(const SetPool *pool, const ChunkId *chunks, uint32_t count) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < count; i++) size += pool->chunks.items[chunks[i]].size;
  return size;
}

static SetId large_set(SetPool *pool, const ChunkId *chunks, uint32_t count) {
  uint32_t hash = (uint32_t)hash_bytes(chunks, count * sizeof *chunks);
  InternSlot *slot;
  for (uint32_t at = hash; (slot = table_candidate(&pool->set_table, hash, &at))->id;) {
    const SetRecord *other = &pool->sets.items[slot->id];
    if (!record_is_small(other) && other->chunks.count == count &&
        memcmp(pool->lists.items + other->chunks.first, chunks, count * sizeof *chunks) == 0)
      return slot->id;
  }
  SetRecord record = {total_size(pool, chunks, count), hash, .chunks = {pool->lists.count, count}};
  vec_append(&pool->lists, chunks, count);
  return add_set(pool, slot, &record);
}

SetId pool_chunked_set(SetPool *pool, const ChunkId *chunks, uint32_t count) {
  if (count > SMALL_SET || total_size(pool, chunks, count) > SMALL_SET)
    return large_set(pool, chunks, count);
  uint32_t members[SMALL_SET] = {0}, *end = members;
  for (uint32_t i = 0; i < count; i++) end = chunk_members(pool, chunks[i], end);
  return pool_small_set(pool, members, (uint32_t)(end - members));
}

ChunkId pool_chunk(SetPool *pool, uint32_t range, const Line *line) {
  uint32_t hash = (uint32_t)(hash_bytes(line, sizeof *line) + hash_mix(range));
  InternSlot *slot;
  for (uint32_t at = hash; (slot = table_candidate(&pool->chunk_table, hash, &at))->id;)
    if (pool->chunks.items[slot->id].range == range &&
        memcmp(&pool->lines[slot->id], line, sizeof *line) == 0)
      return slot->id;
  ChunkRecord record = {range, pool->kernels->count_bits(line)};
  ChunkId chunk =
      pool->free_chunks.count ? vec_pop(&pool->free_chunks) : vec_push(&pool->chunks, record);
  if (chunk >= pool->line_capacity) grow_lines(pool, pool->chunks.capacity);
  pool->chunks.items[chunk] = record;
  pool->lines[chunk] = *line;
  table_fill(&pool->chunk_table, slot, chunk, hash);
  return chunk;
}

uint32_t pool_cut(SetPool *pool, const uint32_t *members, uint32_t count, ChunkId *chunks) {
  uint32_t made = 0;
  for (uint32_t i = 0; i < count;) {
    uint32_t range = members[i] / LINE_BITS;
    Line line = {0};
    for (; i < count && members[i] / LINE_BITS == range; i++)
      line.words[members[i] % LINE_BITS / 64] |= (uint64_t)1 << members[i] % 64;
    chunks[made++] = pool_chunk(pool, range, &line);
  }
  return made;
}

uint32_t sets_count(const SetPool *pool) { return pool->sets.count; }

/* What is in use, so that it falls after a collection. */
size_t sets_bytes(const SetPool *pool) {
  return pool->set_table.count * (sizeof(SetRecord) + 2 * sizeof(InternSlot)) +
         pool->chunk_table.count * (sizeof(ChunkRecord) + sizeof(Line) + 2 * sizeof(InternSlot)) +
         pool->lists.count * sizeof(ChunkId) + pool->memo_count * sizeof(Memo);
}

static void sweep(InternTable *table, const bool *live, uint32_t count, IdVec *free_ids) {
  table_rebuild(table, table->capacity, live);
  free_ids->count = 0;
  for (uint32_t id = count - 1; id > 0; id--)
    if (!live[id]) vec_push(free_ids, id);
}

void sets_collect(SetPool *pool, const bool *live) {
  bool *live_sets = alloc_copy(live, pool->sets.count, sizeof *live);
  bool *live_chunks = alloc_zeroed(pool->chunks.count, sizeof *live_chunks);
  vec_each (set, &pool->free_sets) live_sets[*set] = false;
  IdVec lists = {0};
  for (SetId set = 1; set < pool->sets.count; set++) {
    SetRecord *record = &pool->sets.items[set];
    if (!live_sets[set]) *record = (SetRecord){0};
    if (record_is_small(record)) continue;
    const ChunkId *chunks = pool->lists.items + record->chunks.first;
    for (uint32_t i = 0; i < record->chunks.count; i++) live_chunks[chunks[i]] = true;
    record->chunks.first = lists.count;
    vec_append(&lists, chunks, record->chunks.count);
  }
  vec_free(&pool->lists);
  pool->lists = lists;
  sweep(&pool->set_table, live_sets, pool->sets.count, &pool->free_sets);
  sweep(&pool->chunk_table, live_chunks, pool->chunks.count, &pool->free_chunks);
  reset_memos(pool, pool->memo_count);
  free(live_sets);
  free(live_chunks);
}
