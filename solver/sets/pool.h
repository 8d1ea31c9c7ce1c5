/* How sets are stored. A small set lists its members. A large one lists its chunks, each the
 * members in one aligned range of 512. Chunks are interned too, so near-equal sets share most of
 * their memory, and an operation on them skips every chunk that they have in common. */
#ifndef CPA_SOLVER_SETS_POOL_H
#define CPA_SOLVER_SETS_POOL_H

#include "solver/sets.h"
#include "solver/sets/kernels.h"

enum { SMALL_SET = 6 }; /* The most members that fit in a record of 32 bytes. */

typedef uint32_t ChunkId;

typedef struct {
  uint32_t size, hash;
  union {
    uint32_t members[SMALL_SET]; /* Ascending, then zeros. */
    Span chunks;                 /* In `lists`, by ascending range. */
  };
} SetRecord;

typedef struct {
  uint32_t range; /* Its members divided by LINE_BITS. */
  uint32_t size;
} ChunkRecord;

typedef struct {
  uint32_t id, hash; /* An id of 0 marks a free slot. */
} InternSlot;

typedef struct {
  InternSlot *slots;
  uint32_t count, capacity; /* The capacity is a power of two. */
} InternTable;

/* An operation done before. A later one with the same hash overwrites it. */
typedef struct {
  SetId a, b, result;
  SetOperation operation;
} Memo;

struct SetPool {
  VEC(SetRecord) sets;
  IdVec lists;
  VEC(ChunkRecord) chunks; /* Chunk 0 is empty, and is in no set. */
  Line *lines;             /* The bits of each chunk. */
  uint32_t line_capacity;
  InternTable set_table, chunk_table;
  IdVec free_sets, free_chunks;
  Memo *memos;
  uint32_t memo_count; /* A power of two. */
  IdVec scratch;
  const Kernels *kernels;
};

SetId pool_small_set(SetPool *pool, const uint32_t *members, uint32_t count);
/* The set of some chunks, small or not. They must not lie in `lists`. */
SetId pool_chunked_set(SetPool *pool, const ChunkId *chunks, uint32_t count);
ChunkId pool_chunk(SetPool *pool, uint32_t range, const Line *line);
/* Cuts ascending members into chunks, and gives how many. `chunks` needs room for `count`. */
uint32_t pool_cut(SetPool *pool, const uint32_t *members, uint32_t count, ChunkId *chunks);

static inline bool record_is_small(const SetRecord *record) { return record->size <= SMALL_SET; }

/* Writes a chunk's members, ascending, and gives the place after the last. */
static inline uint32_t *chunk_members(const SetPool *pool, ChunkId chunk, uint32_t *out) {
  uint32_t base = pool->chunks.items[chunk].range * LINE_BITS;
  for (uint32_t i = 0; i < LINE_WORDS; i++)
    for (uint64_t word = pool->lines[chunk].words[i]; word; word &= word - 1)
      *out++ = base + i * 64 + (uint32_t)__builtin_ctzll(word);
  return out;
}

#endif
