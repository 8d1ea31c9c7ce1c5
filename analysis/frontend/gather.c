/* Reads unit files, and checks that their shards make up whole inputs. */
#include "analysis/frontend/gather.h"

#include <errno.h>
#include <string.h>

#include "support/map.h"
#include "support/path.h"

typedef struct {
  Digest input;
  uint32_t count, number;
  const char *path;
} Shard;

typedef VEC(Shard) Shards;

static int compare_inputs(const Shard *a, const Shard *b) {
  return memcmp(&a->input, &b->input, sizeof a->input);
}

static int compare_shards(const void *left, const void *right) {
  const Shard *a = left, *b = right;
  int order = compare_inputs(a, b);
  if (!order) order = (a->number > b->number) - (a->number < b->number);
  return order ? order : strcmp(a->path, b->path);
}

static bool report_missing(const Shard *beside, uint32_t number, bool mixed, Error *error) {
  return fail(error, "shard %u/%u is missing from the set that %s belongs to%s", number + 1,
              beside->count, beside->path,
              mixed ? "; the files were not all made from the same input" : "");
}

/* The shards are those of one input, in order. */
static bool check_input(const Shard *shards, uint32_t given, bool mixed, Error *error) {
  for (uint32_t i = 1; i < given; i++) {
    const Shard *a = &shards[i - 1], *b = &shards[i];
    if (a->count != b->count)
      return fail(error, "%s is one of %u shards, but %s is one of %u", a->path, a->count, b->path,
                  b->count);
    if (a->number == b->number)
      return fail(error, "shard %u/%u is repeated, in %s and %s", a->number + 1, a->count, a->path,
                  b->path);
  }
  uint32_t present = 0;
  while (present < given && shards[present].number == present) present++;
  return present == shards->count || report_missing(shards, present, mixed, error);
}

static bool check_shards(Shards *shards, Error *error) {
  vec_sort(shards, compare_shards);
  for (uint32_t first = 0, end = 0; first < shards->count; first = end) {
    const Shard *set = &shards->items[first];
    while (end < shards->count && compare_inputs(set, &shards->items[end]) == 0) end++;
    if (!check_input(set, end - first, end - first < shards->count, error)) return false;
  }
  return true;
}

static bool read_file(const char *path, Shards *shards, CommandList *input, UnitList *units,
                      Error *error) {
  FILE *in = fopen(path, "re");
  if (!in) return fail(error, "cannot read %s: %s", path, strerror(errno));
  UnitFileHeader header;
  bool read = unit_file_read(in, path, &header, units, error);
  if (read) {
    vec_push(shards, (Shard){header.input, header.shard_count, header.shard, path});
    diagnostics_append(&input->diagnostics, &header.diagnostics);
    if (input->root)
      path_keep_common(input->root, header.root);
    else
      input->root = alloc_string(header.root);
  }
  unit_file_header_free(&header);
  (void)fclose(in);
  return read;
}

bool gather_unit_files(const Words *paths, CommandList *input, UnitList *units, Error *error) {
  Shards shards = {0};
  bool read = true;
  vec_each (path, paths) {
    read = read && read_file(*path, &shards, input, units, error);
    drop_repeated_models(units);
  }
  read = read && check_shards(&shards, error);
  vec_free(&shards);
  return read;
}

void drop_repeated_models(UnitList *units) {
  Map seen = {0};
  Text encoded = {0};
  uint32_t kept = 0;
  vec_each (unit, units) {
    text_truncate(&encoded, 0);
    if (unit->role != UNIT_PROGRAM) unit_encode(unit, &encoded);
    if (unit->role == UNIT_PROGRAM || map_add(&seen, hash_bytes(encoded.items, encoded.count)))
      units->items[kept++] = *unit;
    else
      unit_free(unit);
  }
  units->count = kept;
  map_free(&seen);
  vec_free(&encoded);
}
