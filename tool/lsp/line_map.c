/* Pairs the lines that occur once in each text, then spreads from every pair to equal neighbours.
 * That takes linear time, and follows moved code too. */
#include "tool/lsp/line_map.h"

#include <ctype.h>

#define REPEATED (NO_ID - 1)

typedef VEC(uint64_t) Keys;

/* Only ASCII counts, since the editor's copy may have been converted from another encoding. */
static Keys line_keys(const SourceFile *file) {
  Keys keys = {0};
  for (uint32_t number = 1; number <= file->starts.count; number++) {
    SourceLine line = source_line(file, number);
    uint64_t key = 0;
    for (uint32_t at = 0; at < line.length; at++)
      if (isascii(line.bytes[at])) key = hash_combine(key, (uint64_t)line.bytes[at]);
    vec_push(&keys, key);
  }
  return keys;
}

static Map only_lines(const Keys *keys) {
  Map lines = {0};
  for (uint32_t line = 0; line < keys->count; line++) {
    uint32_t *slot = map_at(&lines, keys->items[line]);
    *slot = *slot == NO_ID ? line : REPEATED;
  }
  return lines;
}

typedef struct {
  LineMap *map;
  Keys old, new;
} Pairing;

/* Pairs lines from these two on, in steps of 1 or -1, while they are equal and free. */
static void pair_run(Pairing *pairing, uint32_t old, uint32_t new, int step) {
  uint32_t *new_of_old = pairing->map->new_of_old.items;
  uint32_t *old_of_new = pairing->map->old_of_new.items;
  while (old < pairing->old.count && new < pairing->new.count &&
         new_of_old[old] == NO_ID &&old_of_new[new] == NO_ID &&
         pairing->old.items[old] == pairing->new.items[new]) {
    new_of_old[old] = new;
    old_of_new[new] = old;
    old += (uint32_t)step;
    new += (uint32_t)step;
  }
}

void line_map_build(LineMap *map, const SourceFile *old, const SourceFile *new) {
  Pairing pairing = {map, line_keys(old), line_keys(new)};
  map->new_of_old.count = map->old_of_new.count = 0;
  vec_pad(&map->new_of_old, pairing.old.count, 0xff);
  vec_pad(&map->old_of_new, pairing.new.count, 0xff);
  Map in_old = only_lines(&pairing.old), in_new = only_lines(&pairing.new);
  for (uint32_t line = 0; line < pairing.new.count; line++) {
    uint32_t partner = map_get(&in_old, pairing.new.items[line]);
    if (partner >= REPEATED || map_get(&in_new, pairing.new.items[line]) != line) continue;
    pair_run(&pairing, partner, line, 1);
    pair_run(&pairing, partner - 1, line - 1, -1);
  }
  pair_run(&pairing, 0, 0, 1);
  pair_run(&pairing, pairing.old.count - 1, pairing.new.count - 1, -1);
  map_free(&in_old);
  map_free(&in_new);
  vec_free(&pairing.old);
  vec_free(&pairing.new);
}

void line_map_free(LineMap *map) {
  vec_free(&map->new_of_old);
  vec_free(&map->old_of_new);
}
