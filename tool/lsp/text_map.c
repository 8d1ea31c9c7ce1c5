/* Aligns whole lines first, and then the tokens of the lines that are left. */
#include "tool/lsp/text_map.h"

#include <ctype.h>
#include <string.h>

#include "tool/lsp/encoding.h"
#include "tool/query/spelling.h"

/* The lines that have tokens. */
typedef struct {
  VEC(Span) tokens;
  Sequence sequence;
} Lines;

/* Only ASCII counts, since the editor's copy may have been converted from another encoding. */
static uint64_t token_key(const char *bytes, uint32_t size) {
  uint64_t key = 0;
  for (uint32_t at = 0; at < size; at++)
    if (isascii(bytes[at])) key = hash_combine(key, (uint64_t)bytes[at]);
  return key;
}

static void add_line(Tokens *tokens, Lines *lines, SourceLine line, uint32_t start) {
  uint32_t first = tokens->starts.count;
  uint64_t key = 0;
  for (uint32_t at = source_mark_size(line), end; at < line.length; at = end) {
    end = at + 1;
    if (isspace((unsigned char)line.bytes[at])) continue;
    while (is_name_byte(line.bytes[at]) && end < line.length && is_name_byte(line.bytes[end]))
      end++;
    vec_push(&tokens->starts, start + at);
    vec_push(&tokens->ends, start + end);
    sequence_add(&tokens->sequence, token_key(line.bytes + at, end - at));
    key = hash_combine(key, vec_last(&tokens->sequence.keys));
  }
  if (tokens->starts.count == first) return;
  vec_push(&lines->tokens, (Span){first, tokens->starts.count - first});
  sequence_add(&lines->sequence, key);
}

static Lines tokenise(const SourceFile *file, Tokens *tokens) {
  Lines lines = {0};
  for (uint32_t line = 0; line < file->starts.count; line++)
    add_line(tokens, &lines, source_line(file, line + 1), file->starts.items[line]);
  return lines;
}

static void lines_free(Lines *lines) {
  vec_free(&lines->tokens);
  sequence_free(&lines->sequence);
}

static void pair_equal_lines(TextMap *map, Lines *old, Lines *new) {
  sequences_align(&old->sequence, &new->sequence);
  for (uint32_t line = 0; line < old->tokens.count; line++) {
    uint32_t partner = old->sequence.partners.items[line];
    if (partner == NO_ID) continue;
    Span from = old->tokens.items[line], to = new->tokens.items[partner];
    for (uint32_t i = 0; i < from.count && i < to.count; i++) {
      map->old.sequence.partners.items[from.first + i] = to.first + i;
      map->new.sequence.partners.items[to.first + i] = from.first + i;
    }
  }
}

static void find_successors(TextMap *map, uint32_t end) {
  uint32_t next = 0;
  vec_each (partner, &map->old.sequence.partners) {
    vec_push(&map->successors, next < map->new.starts.count ? map->new.starts.items[next] : end);
    if (*partner != NO_ID) next = *partner + 1;
  }
}

/* Skips what a conversion from a legacy encoding changes. Shift JIS and GBK have second bytes from
 * `@` up. */
static uint32_t after_foreign(SourceLine line, uint32_t at) {
  if (at == line.length || isascii(line.bytes[at])) return at;
  while (at < line.length && (unsigned char)line.bytes[at] >= '@') at++;
  return at;
}

static bool lines_read_alike(SourceLine old, SourceLine new) {
  uint32_t a = 0, b = source_mark_size(new);
  if (old.length == new.length - b && memcmp(old.bytes, new.bytes + b, old.length) == 0)
    return true;
  if (source_line_is_utf8(old)) return false;
  for (;; a++, b++) {
    a = after_foreign(old, a);
    b = after_foreign(new, b);
    if (a == old.length || b == new.length) return a == old.length && b == new.length;
    if (old.bytes[a] != new.bytes[b]) return false;
  }
}

static bool texts_read_alike(const SourceFile *old, const SourceFile *new) {
  for (uint32_t line = 1; line <= old->starts.count || line <= new->starts.count; line++)
    if (!lines_read_alike(source_line(old, line), source_line(new, line))) return false;
  return true;
}

void text_map_build(TextMap *map, const SourceFile *old, const SourceFile *new) {
  text_map_free(map);
  uint32_t size = new->text.count;
  map->is_identity = size == old->text.count &&
                     memcmp(text_string(&old->text), text_string(&new->text), size) == 0;
  if (map->is_identity) return;
  map->is_edited = !texts_read_alike(old, new);
  Lines old_lines = tokenise(old, &map->old), new_lines = tokenise(new, &map->new);
  pair_equal_lines(map, &old_lines, &new_lines);
  sequences_align(&map->old.sequence, &map->new.sequence);
  find_successors(map, new->text.count);
  lines_free(&old_lines);
  lines_free(&new_lines);
}

static void tokens_free(Tokens *tokens) {
  vec_free(&tokens->starts);
  vec_free(&tokens->ends);
  sequence_free(&tokens->sequence);
}

void text_map_free(TextMap *map) {
  tokens_free(&map->old);
  tokens_free(&map->new);
  vec_free(&map->successors);
  *map = (TextMap){0};
}

/* The last token that starts at or before the offset, or NO_ID. */
static uint32_t token_at(const Tokens *tokens, uint32_t offset) {
  return offsets_up_to(&tokens->starts, offset) - 1;
}

/* An offset in the blanks after a token goes to the end of its partner. */
static bool follow(const Tokens *from, const Tokens *to, uint32_t token, uint32_t *offset) {
  uint32_t partner = token == NO_ID ? NO_ID : from->sequence.partners.items[token];
  if (partner == NO_ID) return false;
  *offset += to->starts.items[partner] - from->starts.items[token];
  if (*offset > to->ends.items[partner]) *offset = to->ends.items[partner];
  return true;
}

bool text_map_to_new(const TextMap *map, uint32_t *offset) {
  uint32_t token = token_at(&map->old, *offset);
  if (map->is_identity || follow(&map->old, &map->new, token, offset)) return true;
  *offset = token == NO_ID ? 0 : map->successors.items[token];
  return false;
}

/* A cursor at the end of a token stays on it, since what followed it then may have moved or gone.
 */
static bool follow_back(const TextMap *map, uint32_t token, uint32_t *offset) {
  if (!follow(&map->new, &map->old, token, offset)) return false;
  *offset -= *offset == map->old.ends.items[map->new.sequence.partners.items[token]];
  return true;
}

bool text_map_to_old(const TextMap *map, uint32_t *offset) {
  if (map->is_identity) return true;
  uint32_t token = token_at(&map->new, *offset);
  if (token == NO_ID || *offset > map->new.ends.items[token]) return false;
  if (follow_back(map, token, offset)) return true;
  /* A cursor at the end of a name is on that name, whatever sign has been typed after it. */
  return token > 0 && map->new.ends.items[token - 1] == *offset &&
         map->new.ends.items[token] == *offset + 1 && follow_back(map, token - 1, offset);
}
