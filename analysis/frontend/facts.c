/* Writes, reads and checks facts. Contents are always hashed and no timestamp is trusted, so an
 * edit cannot hide within a clock's tick. */
#include "analysis/frontend/facts.h"

#include <fcntl.h>
#include <string.h>

Fact fact_of_status(const char *path, const struct stat *status) {
  const uint64_t file[] = {status->st_dev, status->st_ino};
  return (Fact){.kind = S_ISDIR(status->st_mode) ? FACT_FOLDER : FACT_FILE,
                .path = path,
                .identity = hash_bytes(file, sizeof file)};
}

Fact fact_at(const char *path) {
  struct stat status;
  if (fstatat(AT_FDCWD, path, &status, 0) == 0) return fact_of_status(path, &status);
  return (Fact){.kind = FACT_ABSENT, .path = path};
}

bool fact_contents_hold(const Fact *fact) {
  Digest now;
  return digest_file(fact->path, &now) && digests_equal(now, fact->contents);
}

void facts_add(Text *facts, const Fact *fact) {
  text_add_char(facts, (char)fact->kind);
  bytes_add_string(facts, fact->path);
  if (fact->kind != FACT_ABSENT) text_add_bytes(facts, &fact->identity, sizeof fact->identity);
  if (fact->kind == FACT_CONTENTS) text_add_bytes(facts, &fact->contents, sizeof fact->contents);
}

bool facts_next(ByteReader *facts, Fact *fact) {
  if (facts->left == 0 || facts->damaged) return false;
  *fact = (Fact){.kind = (FactKind)(unsigned char)*bytes_take(facts, 1)};
  fact->path = bytes_read_string(facts);
  if (fact->kind != FACT_ABSENT) bytes_read(facts, &fact->identity, sizeof fact->identity);
  if (fact->kind == FACT_CONTENTS) bytes_read(facts, &fact->contents, sizeof fact->contents);
  return !facts->damaged;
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

void facts_list_files(ByteReader facts, Strings *paths) {
  for (Fact fact; facts_next(&facts, &fact);)
    if (fact.kind == FACT_CONTENTS) strings_intern(paths, fact.path);
}

static Verdict judge(const Fact *fact) {
  Fact now = fact_at(fact->path);
  return (Verdict){fact->kind == FACT_CONTENTS ? fact_contents_hold(fact) : now.kind == fact->kind,
                   now.identity};
}

/* Reads the next fact and the verdict on it. */
static bool judge_next(ByteReader *facts, Verdicts *verdicts, Fact *fact, Verdict *verdict) {
  const char *start = facts->at;
  if (!facts_next(facts, fact)) return false;
  uint32_t *index = map_at(&verdicts->by_fact, hash_bytes(start, (size_t)(facts->at - start)));
  if (*index == NO_ID) *index = vec_push(&verdicts->list, judge(fact));
  *verdict = verdicts->list.items[*index];
  return true;
}

/* The identities match one to one if there are as many pairs as there are of either side. */
static bool same_names_share_files(ByteReader facts, Verdicts *verdicts) {
  Map before = {0}, now = {0}, pairs = {0};
  Verdict verdict;
  for (Fact fact; judge_next(&facts, verdicts, &fact, &verdict);) {
    if (fact.kind == FACT_ABSENT) continue;
    map_add(&before, fact.identity);
    map_add(&now, verdict.identity);
    map_add(&pairs, hash_combine(fact.identity, verdict.identity));
  }
  bool same = before.count == pairs.count && now.count == pairs.count;
  map_free(&before);
  map_free(&now);
  map_free(&pairs);
  return same;
}

bool facts_hold(ByteReader facts, Verdicts *verdicts) {
  ByteReader rest = facts;
  bool moved = false;
  Verdict verdict;
  for (Fact fact; judge_next(&rest, verdicts, &fact, &verdict);) {
    if (!verdict.holds) return false;
    moved |= verdict.identity != fact.identity;
  }
  return !rest.damaged && (!moved || same_names_share_files(facts, verdicts));
}

void verdicts_free(Verdicts *verdicts) {
  map_free(&verdicts->by_fact);
  vec_free(&verdicts->list);
}
