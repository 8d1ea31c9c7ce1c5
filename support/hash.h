/* Hashing. Unit files hold type fingerprints made with these functions, so they stay as they are.
 */
#ifndef CPA_SUPPORT_HASH_H
#define CPA_SUPPORT_HASH_H

#include <stddef.h>
#include <stdint.h>

static inline uint64_t hash_mix(uint64_t value) {
  value *= 0x9e3779b97f4a7c15U;
  value ^= value >> 32;
  value *= 0xd6e8feb86659fd93U;
  return value ^ value >> 32;
}

static inline uint64_t hash_combine(uint64_t hash, uint64_t value) {
  return hash_mix(hash_mix(hash) + value);
}

static inline uint64_t pair_key(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }

uint64_t hash_bytes(const void *bytes, size_t size);

#endif
