/* The portable kernels, and the choice among all kernels. */
#include "solver/sets/kernels.h"

#include <stddef.h>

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

const Kernels *kernels_at(KernelLevel level) {
  static const Kernels portable = {"portable", combine, count_bits, common_prefix};
  return level == KERNELS_PORTABLE ? &portable : NULL;
}

const Kernels *kernels_best(void) {
  KernelLevel level = KERNELS_COUNT - 1;
  while (!kernels_at(level)) level--;
  return kernels_at(level);
}
