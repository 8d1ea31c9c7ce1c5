/* A report is stored as its arrays' bytes. The cache checks them, and only this very binary ever
 * finds the entry, so nothing is validated here. */
#include "tool/query/recall.h"

#include <string.h>

#define REPORT_SCALARS(apply)                                                                      \
  apply(root) apply(complete) apply(file_count) apply(strings.slot_count)
#define REPORT_ARRAYS(apply)                                                                       \
  apply(strings.bytes) apply(strings.starts) apply(options) apply(objects) apply(sets)             \
      apply(pointers) apply(functions) apply(aliases) apply(calls) apply(expressions)              \
          apply(unmodelled) apply(members)

static Digest take_digest(Text *bytes) {
  Digest digest = digest_bytes(bytes->items, bytes->count);
  vec_free(bytes);
  return digest;
}

static Digest key_of(const Pipeline *pipeline, Digest identity) {
  Report described = {0};
  settings_describe(pipeline->settings, pipeline->program, NULL, &described);
  Text parts = {0};
  text_add_bytes(&parts, &identity, sizeof identity);
  bytes_add_string(&parts, pipeline->input.root ? pipeline->input.root : "");
  vec_each (option, &described.options) {
    bytes_add_string(&parts, report_text(&described, option->name));
    bytes_add_string(&parts, report_text(&described, option->value));
  }
  report_free(&described);
  return take_digest(&parts);
}

static Digest inputs_of(const Pipeline *pipeline) {
  Text parts = {0}, encoded = {0};
  bytes_add_diagnostics(&parts, &pipeline->input.diagnostics);
  vec_each (unit, &pipeline->units) {
    text_truncate(&encoded, 0);
    unit_encode(unit, &encoded);
    Digest digest = digest_bytes(encoded.items, encoded.count);
    text_add_bytes(&parts, &digest, sizeof digest);
  }
  vec_free(&encoded);
  return take_digest(&parts);
}

bool recall_open(Recall *recall, const Pipeline *pipeline) {
  const FrontendOptions *options = &pipeline->settings->frontend;
  Error reported_by_lowering;
  if (options->no_cache ||
      !cache_open(&recall->cache, options->cache_folder,
                  (uint64_t)options->cache_megabytes * 1000000, &reported_by_lowering))
    return false;
  recall->key = key_of(pipeline, recall->cache.identity);
  recall->inputs = inputs_of(pipeline);
  return true;
}

static void *read_array(ByteReader *reader, uint32_t *count, uint32_t *capacity, size_t item_size) {
  ByteReader block = bytes_read_block(reader);
  *count = *capacity = (uint32_t)(block.left / item_size);
  return alloc_copy(block.at, *count, item_size);
}

bool recall_load(Recall *recall, Report *report) {
  ByteReader reader;
  Digest inputs;
  if (!cache_load_bytes(&recall->cache, recall->key, &reader)) return false;
  bytes_read(&reader, &inputs, sizeof inputs);
  if (!digests_equal(inputs, recall->inputs)) return false;
#define READ_SCALAR(name) bytes_read(&reader, &report->name, sizeof report->name);
#define READ_ARRAY(name)                                                                           \
  report->name.items = read_array(&reader, &report->name.count, &report->name.capacity,            \
                                  vec_item_size(&report->name));
  REPORT_SCALARS(READ_SCALAR)
  REPORT_ARRAYS(READ_ARRAY)
  report->strings.slots =
      alloc_copy(bytes_read_block(&reader).at, report->strings.slot_count, sizeof(StringSlot));
  bytes_read_diagnostics(&reader, &report->diagnostics);
  return true;
}

bool recall_store(Recall *recall, const Report *report, Error *error) {
  Text bytes = {0}, no_facts = {0};
  text_add_bytes(&bytes, &recall->inputs, sizeof recall->inputs);
#define ADD_SCALAR(name) text_add_bytes(&bytes, &report->name, sizeof report->name);
#define ADD_ARRAY(name)                                                                            \
  bytes_add_block(&bytes, report->name.items, report->name.count *vec_item_size(&report->name));
  REPORT_SCALARS(ADD_SCALAR)
  REPORT_ARRAYS(ADD_ARRAY)
  bytes_add_block(&bytes, report->strings.slots, report->strings.slot_count * sizeof(StringSlot));
  bytes_add_diagnostics(&bytes, &report->diagnostics);
  bool stored = cache_store(&recall->cache, recall->key, bytes_reader(&no_facts),
                            bytes_reader(&bytes), error);
  vec_free(&bytes);
  return stored;
}

void recall_close(Recall *recall) { cache_close(&recall->cache); }
