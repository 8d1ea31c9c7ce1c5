/* 128-bit hashes, wide enough to stand for the bytes that they were made from. */
#ifndef CPA_SUPPORT_DIGEST_H
#define CPA_SUPPORT_DIGEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t low, high;
} Digest;

Digest digest_bytes(const void *bytes, size_t size);
/* Of all that an open file holds, without moving its position. False when it cannot be read. */
bool digest_descriptor(int file, Digest *digest);
/* False unless the path leads to a readable, regular file. */
bool digest_file(const char *path, Digest *digest);

static inline bool digests_equal(Digest a, Digest b) { return a.low == b.low && a.high == b.high; }

#endif
