/* Binary records in the host's byte order: appended to a Text, and read back with every bound
 * checked. */
#ifndef CPA_SUPPORT_BYTES_H
#define CPA_SUPPORT_BYTES_H

#include "support/diagnostics.h"

void bytes_add_number(Text *bytes, uint32_t number);
/* Its size, then its bytes. */
void bytes_add_block(Text *bytes, const void *block, size_t size);
void bytes_add_string(Text *bytes, const char *string);
void bytes_add_diagnostics(Text *bytes, const Diagnostics *diagnostics);

typedef struct {
  const char *at;
  size_t left;
  bool damaged; /* Once set, every read gives nothing: NULL, zeros or an empty string. */
} ByteReader;

static inline ByteReader bytes_reader(const Text *bytes) {
  return (ByteReader){text_string(bytes), bytes->count, false};
}

const char *bytes_take(ByteReader *reader, size_t size);
void bytes_read(ByteReader *reader, void *to, size_t size);
uint32_t bytes_read_number(ByteReader *reader);
ByteReader bytes_read_block(ByteReader *reader);
const char *bytes_read_string(ByteReader *reader);
void bytes_read_diagnostics(ByteReader *reader, Diagnostics *diagnostics);

#endif
