/* A magic number and a format version, then frames: one for the header and one for each unit.
 * A frame is its size, a checksum and its bytes. */
#include "analysis/frontend/unit_file.h"

#include <errno.h>
#include <string.h>

#include "support/bytes.h"
#include "support/hash.h"

#define MAGIC "\177cpa-units\r\n"
enum { VERSION = 1, MAGIC_SIZE = sizeof MAGIC - 1, READ_BLOCK = 1 << 16 };

Digest digest_commands(const CompileCommands *commands) {
  Text parts = {0};
  Digest digest = {0};
  vec_each (command, commands) {
    text_truncate(&parts, 0);
    text_add_bytes(&parts, &digest, sizeof digest);
    bytes_add_string(&parts, command->file);
    vec_each (argument, &command->arguments) bytes_add_string(&parts, *argument);
    digest = digest_bytes(parts.items, parts.count);
  }
  vec_free(&parts);
  return digest;
}

static bool put(const void *bytes, size_t size, FILE *out) {
  return fwrite(bytes, 1, size, out) == size;
}

static bool get(void *bytes, size_t size, FILE *in) { return fread(bytes, 1, size, in) == size; }

/* Also empties the frame. */
static bool write_frame(Text *frame, FILE *out) {
  uint64_t checksum = hash_bytes(frame->items, frame->count);
  bool written = put(&frame->count, sizeof frame->count, out) &&
                 put(&checksum, sizeof checksum, out) && put(frame->items, frame->count, out);
  text_truncate(frame, 0);
  return written;
}

bool unit_file_write(const UnitFileHeader *header, const UnitList *units, FILE *out) {
  Text frame = {0};
  text_add_bytes(&frame, &header->input, sizeof header->input);
  bytes_add_number(&frame, header->shard);
  bytes_add_number(&frame, header->shard_count);
  bytes_add_number(&frame, units->count);
  bytes_add_string(&frame, header->root);
  bytes_add_diagnostics(&frame, &header->diagnostics);
  uint32_t version = VERSION;
  bool written =
      put(MAGIC, MAGIC_SIZE, out) && put(&version, sizeof version, out) && write_frame(&frame, out);
  for (uint32_t i = 0; written && i < units->count; i++) {
    unit_encode(&units->items[i], &frame);
    written = write_frame(&frame, out);
  }
  vec_free(&frame);
  return written;
}

/* The frame grows as bytes arrive, so a false size costs no memory. */
static bool read_frame(FILE *in, Text *frame, Error *error) {
  uint32_t left;
  uint64_t checksum;
  text_truncate(frame, 0);
  bool whole = get(&left, sizeof left, in) && get(&checksum, sizeof checksum, in);
  while (whole && left) {
    uint32_t size = left < READ_BLOCK ? left : READ_BLOCK;
    vec_reserve(frame, (size_t)frame->count + size + 1);
    whole = get(frame->items + frame->count, size, in);
    frame->count += size;
    left -= size;
  }
  if (!whole) return fail(error, "it is cut short");
  return checksum == hash_bytes(text_string(frame), frame->count) || fail(error, "it is damaged");
}

static bool read_magic(FILE *in, Error *error) {
  char magic[MAGIC_SIZE];
  uint32_t version;
  if (!get(magic, sizeof magic, in) || memcmp(magic, MAGIC, sizeof magic) != 0)
    return fail(error, "it is not a unit file; make one with `cpa lower`");
  if (!get(&version, sizeof version, in)) return fail(error, "it is cut short");
  if (version == __builtin_bswap32(VERSION))
    return fail(error, "it was written on a machine with the other byte order");
  return version == VERSION ||
         fail(error, "it has format version %u, and this cpa reads version %d", version, VERSION);
}

static bool read_header(const Text *frame, UnitFileHeader *header, uint32_t *units, Error *error) {
  ByteReader reader = bytes_reader(frame);
  bytes_read(&reader, &header->input, sizeof header->input);
  header->shard = bytes_read_number(&reader);
  header->shard_count = bytes_read_number(&reader);
  *units = bytes_read_number(&reader);
  header->root = alloc_string(bytes_read_string(&reader));
  bytes_read_diagnostics(&reader, &header->diagnostics);
  return (!reader.damaged && header->shard < header->shard_count && *header->root == '/') ||
         fail(error, "its header is damaged");
}

static bool read_contents(FILE *in, Text *frame, UnitFileHeader *header, UnitList *units,
                          Error *error) {
  uint32_t left;
  if (!read_magic(in, error) || !read_frame(in, frame, error) ||
      !read_header(frame, header, &left, error))
    return false;
  for (; left > 0; left--) {
    Unit unit;
    size_t position = 0;
    if (!read_frame(in, frame, error) ||
        !unit_decode(text_string(frame), frame->count, &position, &unit, error))
      return false;
    vec_push(units, unit);
  }
  return fgetc(in) == EOF || fail(error, "it goes on after its last unit");
}

bool unit_file_read(FILE *in, const char *name, UnitFileHeader *header, UnitList *units,
                    Error *error) {
  *header = (UnitFileHeader){0};
  Text frame = {0};
  Error cause;
  bool read = read_contents(in, &frame, header, units, &cause);
  if (!read)
    error_set(error, "cannot read %s: %s", name, ferror(in) ? strerror(errno) : cause.message);
  vec_free(&frame);
  return read;
}

void unit_file_header_free(UnitFileHeader *header) {
  free(header->root);
  diagnostics_free(&header->diagnostics);
  *header = (UnitFileHeader){0};
}
