/* Digests, by xxHash's XXH3. */
#include "support/digest.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { BLOCK_SIZE = 1 << 15 };

static Digest from_hash(XXH128_hash_t hash) { return (Digest){hash.low64, hash.high64}; }

Digest digest_bytes(const void *bytes, size_t size) { return from_hash(XXH3_128bits(bytes, size)); }

bool digest_descriptor(int file, Digest *digest) {
  XXH3_state_t state;
  XXH3_INITSTATE(&state);
  XXH3_128bits_reset(&state);
  char block[BLOCK_SIZE];
  ssize_t got;
  for (off_t at = 0; (got = pread(file, block, sizeof block, at)) > 0; at += got)
    XXH3_128bits_update(&state, block, (size_t)got);
  *digest = from_hash(XXH3_128bits_digest(&state));
  return got == 0;
}

bool digest_file(const char *path, Digest *digest) {
  int file = openat(AT_FDCWD, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  struct stat status;
  bool read =
      fstat(file, &status) == 0 && S_ISREG(status.st_mode) && digest_descriptor(file, digest);
  (void)close(file);
  return read;
}
