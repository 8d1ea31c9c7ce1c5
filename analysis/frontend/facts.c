/* Writes, reads and checks facts. Contents are always hashed and no timestamp is trusted, so an
 * edit cannot hide within a clock's tick. */
#include "analysis/frontend/facts.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

void facts_add(Text *facts, const Fact *fact) {
  text_add_char(facts, (char)fact->kind);
  bytes_add_string(facts, fact->path);
  if (fact->kind == FACT_CONTENTS) text_add_bytes(facts, &fact->contents, sizeof fact->contents);
}

bool facts_next(ByteReader *facts, Fact *fact) {
  if (facts->left == 0 || facts->damaged) return false;
  fact->kind = (FactKind)(unsigned char)*bytes_take(facts, 1);
  fact->path = bytes_read_string(facts);
  if (fact->kind == FACT_CONTENTS) bytes_read(facts, &fact->contents, sizeof fact->contents);
  return !facts->damaged;
}

FactKind fact_kind_at(const char *path) {
  struct stat status;
  if (fstatat(AT_FDCWD, path, &status, 0) != 0) return FACT_ABSENT;
  return S_ISDIR(status.st_mode) ? FACT_FOLDER : FACT_FILE;
}

bool fact_holds(const Fact *fact) {
  if (fact->kind != FACT_CONTENTS) return fact_kind_at(fact->path) == fact->kind;
  Digest now;
  return digest_file(fact->path, &now) && digests_equal(now, fact->contents);
}

static uint64_t key_of(const char *path, FactKind kind) {
  return hash_combine(hash_bytes(path, strlen(path)), kind);
}

void facts_condense(Text *facts) {
  Map seen = {0};
  Text kept = {0};
  Fact fact;
  for (ByteReader all = bytes_reader(facts); facts_next(&all, &fact);)
    if (fact.kind == FACT_CONTENTS) map_add(&seen, key_of(fact.path, FACT_FILE));
  for (ByteReader all = bytes_reader(facts); facts_next(&all, &fact);) {
    uint64_t contents = fact.kind == FACT_CONTENTS ? fact.contents.low : 0;
    if (map_add(&seen, key_of(fact.path, fact.kind) + contents)) facts_add(&kept, &fact);
  }
  map_free(&seen);
  vec_free(facts);
  *facts = kept;
}

bool facts_hold(ByteReader facts, Map *verdicts) {
  Fact fact;
  for (const char *start = facts.at; facts_next(&facts, &fact); start = facts.at) {
    uint32_t *verdict = map_at(verdicts, hash_bytes(start, (size_t)(facts.at - start)));
    if (*verdict == NO_ID) *verdict = fact_holds(&fact);
    if (!*verdict) return false;
  }
  return !facts.damaged;
}
