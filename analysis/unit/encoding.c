/* A unit as bytes: a header, then each array as a count and its records, in the host's byte order.
 */
#include <string.h>

#include "analysis/unit/unit.h"

#define UNIT_MAGIC "cpa-unit"
enum { UNIT_VERSION = 2, MAGIC_SIZE = sizeof UNIT_MAGIC - 1 };

_Static_assert(sizeof(Type) == 40 && sizeof(Member) == 24 && sizeof(Symbol) == 52 &&
                   sizeof(Body) == 44 && sizeof(Node) == 8 && sizeof(Local) == 28 &&
                   sizeof(Field) == 16 && sizeof(Access) == 24 && sizeof(Operation) == 28 &&
                   sizeof(Call) == 48 && sizeof(Argument) == 24 && sizeof(Expression) == 24,
               "a record of the unit format changed: raise UNIT_VERSION and migrate the old one");

static void write_number(Text *bytes, uint32_t number) {
  text_add_bytes(bytes, &number, sizeof number);
}

static void write_array(Text *bytes, const void *items, size_t count, size_t item_size) {
  write_number(bytes, (uint32_t)count);
  text_add_bytes(bytes, items, count * item_size);
}

static void write_string(Text *bytes, const char *text) {
  write_array(bytes, text, strlen(text) + 1, 1);
}

void unit_encode(const Unit *unit, Text *bytes) {
  text_add(bytes, UNIT_MAGIC);
  const uint32_t header[] = {UNIT_VERSION, unit->role, unit->failed, unit->pointer_size,
                             unit->file};
  text_add_bytes(bytes, header, sizeof header);
#define WRITE_ARRAY(array)                                                                         \
  write_array(bytes, unit->array.items, unit->array.count, vec_item_size(&unit->array));
  WRITE_ARRAY(strings.bytes)
  WRITE_ARRAY(strings.starts)
  UNIT_ARRAYS(WRITE_ARRAY)
  write_number(bytes, unit->diagnostics.count);
  vec_each (diagnostic, &unit->diagnostics) {
    write_number(bytes, diagnostic->severity);
    write_number(bytes, diagnostic->line);
    write_string(bytes, diagnostic->code);
    write_string(bytes, diagnostic->file);
    write_string(bytes, diagnostic->message);
  }
}

typedef struct {
  const char *at;
  size_t left;
  bool damaged; /* Once set, every read gives nothing. */
} Reader;

static const char *take(Reader *reader, size_t size) {
  if (size > reader->left) reader->damaged = true;
  if (reader->damaged) return NULL;
  const char *taken = reader->at;
  reader->at += size;
  reader->left -= size;
  return taken;
}

static uint32_t read_number(Reader *reader) {
  uint32_t number = 0;
  const char *bytes = take(reader, sizeof number);
  if (bytes) memcpy(&number, bytes, sizeof number);
  return number;
}

static void *read_array(Reader *reader, uint32_t *count, uint32_t *capacity, size_t item_size) {
  uint32_t stated = read_number(reader);
  const char *items = take(reader, stated * item_size);
  *count = *capacity = items ? stated : 0;
  return alloc_copy(items, *count, item_size);
}

static const char *read_string(Reader *reader) {
  uint32_t size = read_number(reader);
  const char *text = take(reader, size);
  if (text && size > 0 && text[size - 1] == '\0') return text;
  reader->damaged = true;
  return "";
}

static void read_diagnostics(Reader *reader, Diagnostics *diagnostics) {
  for (uint32_t left = read_number(reader); left > 0 && !reader->damaged; left--) {
    uint32_t severity = read_number(reader), line = read_number(reader);
    const char *code = read_string(reader), *file = read_string(reader);
    diagnose(diagnostics, severity, code, file, line, "%s", read_string(reader));
    if (severity > SEVERITY_ERROR) reader->damaged = true;
  }
}

static void read_contents(Reader *reader, Unit *unit) {
  unit->role = read_number(reader);
  unit->failed = read_number(reader);
  unit->pointer_size = read_number(reader);
  unit->file = read_number(reader);
#define READ_ARRAY(array)                                                                          \
  unit->array.items =                                                                              \
      read_array(reader, &unit->array.count, &unit->array.capacity, vec_item_size(&unit->array));
  READ_ARRAY(strings.bytes)
  READ_ARRAY(strings.starts)
  UNIT_ARRAYS(READ_ARRAY)
  read_diagnostics(reader, &unit->diagnostics);
}

bool unit_decode(const void *bytes, size_t size, size_t *position, Unit *unit, Error *error) {
  *unit = (Unit){0};
  Reader reader = {(const char *)bytes + *position, size - *position, false};
  const char *magic = take(&reader, MAGIC_SIZE);
  if (!magic || memcmp(magic, UNIT_MAGIC, MAGIC_SIZE) != 0) return fail(error, "not a cpa unit");
  uint32_t version = read_number(&reader);
  if (version != UNIT_VERSION && !reader.damaged)
    return fail(error, "the unit has format version %u, and this cpa reads version %d", version,
                UNIT_VERSION);
  read_contents(&reader, unit);
  if (reader.damaged || !unit_is_valid(unit)) {
    unit_free(unit);
    return fail(error, "the unit is %s", reader.damaged ? "cut short" : "damaged");
  }
  *position = size - reader.left;
  return true;
}
