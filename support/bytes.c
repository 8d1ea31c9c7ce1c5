/* Writing and reading binary records. */
#include "support/bytes.h"

#include <string.h>

void bytes_add_number(Text *bytes, uint32_t number) {
  text_add_bytes(bytes, &number, sizeof number);
}

void bytes_add_block(Text *bytes, const void *block, size_t size) {
  bytes_add_number(bytes, (uint32_t)size);
  text_add_bytes(bytes, block, size);
}

void bytes_add_string(Text *bytes, const char *string) {
  bytes_add_block(bytes, string, strlen(string) + 1);
}

void bytes_add_diagnostics(Text *bytes, const Diagnostics *diagnostics) {
  bytes_add_number(bytes, diagnostics->count);
  vec_each (diagnostic, diagnostics) {
    bytes_add_number(bytes, diagnostic->severity);
    bytes_add_number(bytes, diagnostic->line);
    bytes_add_string(bytes, diagnostic->code);
    bytes_add_string(bytes, diagnostic->file);
    bytes_add_string(bytes, diagnostic->message);
  }
}

const char *bytes_take(ByteReader *reader, size_t size) {
  if (size > reader->left) reader->damaged = true;
  if (reader->damaged) return NULL;
  const char *taken = reader->at;
  reader->at += size;
  reader->left -= size;
  return taken;
}

void bytes_read(ByteReader *reader, void *to, size_t size) {
  const char *bytes = bytes_take(reader, size);
  if (bytes)
    memcpy(to, bytes, size);
  else
    memset(to, 0, size);
}

uint32_t bytes_read_number(ByteReader *reader) {
  uint32_t number;
  bytes_read(reader, &number, sizeof number);
  return number;
}

ByteReader bytes_read_block(ByteReader *reader) {
  uint32_t size = bytes_read_number(reader);
  const char *block = bytes_take(reader, size);
  return block ? (ByteReader){block, size, false} : (ByteReader){"", 0, true};
}

const char *bytes_read_string(ByteReader *reader) {
  ByteReader block = bytes_read_block(reader);
  if (block.left > 0 && block.at[block.left - 1] == '\0') return block.at;
  reader->damaged = true;
  return "";
}

void bytes_read_diagnostics(ByteReader *reader, Diagnostics *diagnostics) {
  for (uint32_t left = bytes_read_number(reader); left > 0 && !reader->damaged; left--) {
    uint32_t severity = bytes_read_number(reader), line = bytes_read_number(reader);
    const char *code = bytes_read_string(reader), *file = bytes_read_string(reader);
    diagnose(diagnostics, severity, code, file, line, "%s", bytes_read_string(reader));
    if (severity > SEVERITY_ERROR) reader->damaged = true;
  }
}
