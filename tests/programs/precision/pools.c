/* Blocks from an arena or a free list stay apart. */
#include <stdlib.h>

#include "case.h"

struct reader {
  fn run;
};
struct writer {
  fn run;
};

static void *carve(size_t size) {
  static char *cursor;
  if (!cursor) cursor = malloc(4096);
  return (cursor += size) - size;
}

CASE(arena) {
  struct reader *reader = carve(sizeof *reader);
  struct writer *writer = carve(sizeof *writer);
  reader->run = f, writer->run = g;
  reader->run(); // calls f
  writer->run(); // calls g
}

struct chunk {
  struct chunk *next;
  size_t used;
  char bytes[1024];
};
struct pool {
  struct chunk *chunks;
};

static void *pool_allocate(struct pool *pool, size_t size) {
  struct chunk *chunk = pool->chunks;
  if (!chunk || chunk->used + size > sizeof chunk->bytes) {
    chunk = calloc(1, sizeof *chunk);
    chunk->next = pool->chunks;
    pool->chunks = chunk;
  }
  void *block = chunk->bytes + chunk->used;
  chunk->used += size;
  return block;
}

CASE(chunks) {
  struct pool pool = {0};
  struct reader *reader = pool_allocate(&pool, sizeof *reader);
  struct writer *writer = pool_allocate(&pool, sizeof *writer);
  reader->run = h, writer->run = k;
  reader->run(); // calls h
  writer->run(); // calls k
}

static void *free_blocks;

static void *take(size_t size) {
  void *block = free_blocks;
  if (!block) return malloc(size);
  free_blocks = *(void **)block;
  return block;
}

static void give_back(void *block) {
  *(void **)block = free_blocks;
  free_blocks = block;
}

CASE(free_list) {
  struct reader *reader = take(sizeof *reader);
  reader->run = f;
  reader->run(); // calls f (g)
  give_back(reader);
  struct writer *writer = take(sizeof *writer);
  writer->run = g;
  writer->run(); // calls g (f)
}

int main(void) {}
