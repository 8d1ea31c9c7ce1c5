/* Keeps the cache within its size, by removing the entries that were least recently used. */
#ifndef CPA_ANALYSIS_FRONTEND_EVICTION_H
#define CPA_ANALYSIS_FRONTEND_EVICTION_H

#include <stdint.h>

void eviction_note_use(const char *entry);
void eviction_note_growth(const char *folder, uint64_t added, uint64_t capacity);

#endif
