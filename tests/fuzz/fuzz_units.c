/* Fuzzes the reader of unit files, and the analysis of whatever it accepts. */
#include <string.h>

#include "analysis/analysis.h"
#include "analysis/frontend/unit_file.h"
#include "support/hash.h"

enum { FIRST_FRAME = 16, FRAME_HEAD = sizeof(uint32_t) + sizeof(uint64_t) };

/* Otherwise the checksums would stop nearly every input at the door. */
static void repair_checksums(uint8_t *bytes, size_t size) {
  for (size_t at = FIRST_FRAME; at + FRAME_HEAD <= size;) {
    uint32_t frame_size;
    memcpy(&frame_size, bytes + at, sizeof frame_size);
    if (frame_size > size - at - FRAME_HEAD) return;
    uint64_t checksum = hash_bytes(bytes + at + FRAME_HEAD, frame_size);
    memcpy(bytes + at + sizeof frame_size, &checksum, sizeof checksum);
    at += FRAME_HEAD + frame_size;
  }
}

static void analyse(const UnitList *units, const AnalysisOptions *options) {
  Error error;
  Report report = {0};
  Analysis *analysis = analysis_link(units, options, &error);
  if (!analysis) return;
  if (analysis_solve(analysis, &error)) analysis_report(analysis, REPORT_REFERENCES, &report);
  report_free(&report);
  analysis_free(analysis);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size == 0) return 0;
  uint8_t *bytes = alloc_copy(data, size, 1);
  repair_checksums(bytes, size);
  FILE *in = fmemopen(bytes, size, "r");
  if (!in) out_of_memory();
  UnitFileHeader header;
  UnitList units = {0};
  Error error;
  if (unit_file_read(in, "input", &header, &units, &error)) {
    /* The header's digest means nothing here, so its bits choose the options. */
    uint64_t bits = header.input.low;
    analyse(&units, &(AnalysisOptions){.root = header.root,
                                       .library = bits & 1,
                                       .no_fields = (bits & 6) == 6,
                                       .disabled = bits & 8 ? (bits >> 8) & 0x7f : 0});
  }
  vec_each (unit, &units) unit_free(unit);
  vec_free(&units);
  unit_file_header_free(&header);
  (void)fclose(in);
  free(bytes);
  return 0;
}
