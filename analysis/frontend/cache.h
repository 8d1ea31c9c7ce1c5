/* Units on disk, a file each. An entry is named after the request and holds the facts that its
 * parse rested on. Any number of processes may use one cache at once. */
#ifndef CPA_ANALYSIS_FRONTEND_CACHE_H
#define CPA_ANALYSIS_FRONTEND_CACHE_H

#include "analysis/frontend/facts.h"
#include "analysis/lower/lower.h"

typedef struct {
  char *folder; /* Of the entries. */
  uint64_t capacity;
  Digest identity;
  Verdicts verdicts; /* On the facts met so far: a Cache serves one run. */
  Text entry;
  ByteReader facts; /* Of the entry that was loaded last. */
} Cache;

/* The capacity is in bytes. A NULL `folder` and a capacity of 0 stand for the defaults. */
bool cache_open(Cache *cache, const char *folder, uint64_t capacity, Error *error);
void cache_close(Cache *cache);

/* False when the request's file cannot be read. */
bool cache_key(const Cache *cache, const LowerRequest *request, Digest *key);
/* False when the entry is missing, damaged or stale. The payload lasts until the next load. */
bool cache_load_bytes(Cache *cache, Digest key, ByteReader *payload);
/* The same for a payload that is an encoded unit. */
bool cache_load(Cache *cache, Digest key, Unit *unit);
/* Evicts the entries that were least recently used, if the cache is then too large. */
bool cache_store(const Cache *cache, Digest key, ByteReader facts, ByteReader payload,
                 Error *error);

#endif
