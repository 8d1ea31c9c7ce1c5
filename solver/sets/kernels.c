/* The portable kernels, and the choice among all kernels. */
#include "solver/sets/kernels.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

static LineResult combine(SetOperation operation, const Line *a, const Line *b, Line *result) {
  uint64_t any = 0, unlike_a = 0, unlike_b = 0;
  for (int i = 0; i < LINE_WORDS; i++) {
    uint64_t x = a->words[i], y = b->words[i];
    uint64_t word = operation == SET_UNION ? x | y : operation == SET_DIFFERENCE ? x & ~y : x & y;
    result->words[i] = word;
    any |= word;
    unlike_a |= word ^ x;
    unlike_b |= word ^ y;
  }
  return !any ? RESULT_EMPTY : !unlike_a ? RESULT_FIRST : !unlike_b ? RESULT_SECOND : RESULT_NEW;
}

static uint32_t count_bits(const Line *line) {
  int count = 0;
  for (int i = 0; i < LINE_WORDS; i++) count += __builtin_popcountll(line->words[i]);
  return (uint32_t)count;
}

static uint32_t common_prefix(const uint32_t *a, const uint32_t *b, uint32_t count) {
  uint32_t same = 0;
  while (same < count && a[same] == b[same]) same++;
  return same;
}

static void gather(Line *out, const Line *const *rows, uint32_t count, uint32_t width) {
  for (uint32_t at = 0; at < width; at++) {
    Line sum = out[at];
    for (uint32_t row = 0; row < count; row++)
      for (int i = 0; i < LINE_WORDS; i++) sum.words[i] |= rows[row][at].words[i];
    out[at] = sum;
  }
}

const Kernels *kernels_at(KernelLevel level) {
  static const Kernels portable = {"portable", combine, count_bits, common_prefix, gather};
  return level == KERNELS_PORTABLE ? &portable : kernels_x86(level);
}

const Kernels *kernels_best(void) {
  KernelLevel level = KERNELS_COUNT - 1;
  while (!kernels_at(level)) level--;
  return kernels_at(level);
}

Line *lines_new(size_t count) {
  size_t size = (count ? count : 1) * sizeof(Line);
  Line *lines = aligned_alloc(sizeof(Line), size);
  if (!lines) out_of_memory();
  return memset(lines, 0, size);
}
