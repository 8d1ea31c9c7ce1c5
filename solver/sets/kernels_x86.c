/* The kernels in AVX2 and AVX-512. Only these functions are compiled for those instruction sets,
 * so the program still runs on a processor without them. */
#include "solver/sets/kernels.h"

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,popcnt")))
#define AVX512 __attribute__((target("avx512f,popcnt")))

AVX2 static uint32_t count_bits(const Line *line) {
  int count = 0;
  for (int i = 0; i < LINE_WORDS; i++) count += __builtin_popcountll(line->words[i]);
  return (uint32_t)count;
}

AVX2 static inline __m256i load_256(const void *bytes) { return _mm256_loadu_si256(bytes); }
AVX2 static inline void store_256(void *bytes, __m256i bits) { _mm256_storeu_si256(bytes, bits); }

AVX2 static inline bool both_zero(__m256i low, __m256i high) {
  __m256i any = _mm256_or_si256(low, high);
  return _mm256_testz_si256(any, any);
}

AVX2 static inline __m256i apply_256(SetOperation operation, __m256i x, __m256i y) {
  if (operation == SET_UNION) return _mm256_or_si256(x, y);
  return operation == SET_DIFFERENCE ? _mm256_andnot_si256(y, x) : _mm256_and_si256(x, y);
}

AVX2 static LineResult combine_256(SetOperation operation, const Line *a, const Line *b,
                                   Line *result) {
  __m256i a_low = load_256(a->words), a_high = load_256(a->words + 4);
  __m256i b_low = load_256(b->words), b_high = load_256(b->words + 4);
  __m256i low = apply_256(operation, a_low, b_low), high = apply_256(operation, a_high, b_high);
  if (both_zero(low, high)) return RESULT_EMPTY;
  if (both_zero(_mm256_xor_si256(low, a_low), _mm256_xor_si256(high, a_high))) return RESULT_FIRST;
  if (both_zero(_mm256_xor_si256(low, b_low), _mm256_xor_si256(high, b_high))) return RESULT_SECOND;
  store_256(result->words, low);
  store_256(result->words + 4, high);
  return RESULT_NEW;
}

AVX2 static uint32_t common_prefix_256(const uint32_t *a, const uint32_t *b, uint32_t count) {
  uint32_t same = 0;
  for (; same + 8 <= count; same += 8) {
    __m256i equal = _mm256_cmpeq_epi32(load_256(a + same), load_256(b + same));
    uint32_t unequal_bytes = ~(uint32_t)_mm256_movemask_epi8(equal);
    if (unequal_bytes) return same + (uint32_t)__builtin_ctz(unequal_bytes) / 4;
  }
  while (same < count && a[same] == b[same]) same++;
  return same;
}

AVX2 static void gather_256(Line *out, const Line *const *rows, uint32_t count, uint32_t width) {
  for (uint32_t at = 0; at < width; at++) {
    __m256i low = load_256(out[at].words), high = load_256(out[at].words + 4);
    for (uint32_t row = 0; row < count; row++) {
      low = _mm256_or_si256(low, load_256(rows[row][at].words));
      high = _mm256_or_si256(high, load_256(rows[row][at].words + 4));
    }
    store_256(out[at].words, low);
    store_256(out[at].words + 4, high);
  }
}

AVX512 static LineResult combine_512(SetOperation operation, const Line *a, const Line *b,
                                     Line *result) {
  __m512i x = _mm512_loadu_si512(a), y = _mm512_loadu_si512(b);
  __m512i bits = operation == SET_UNION        ? _mm512_or_si512(x, y)
                 : operation == SET_DIFFERENCE ? _mm512_andnot_si512(y, x)
                                               : _mm512_and_si512(x, y);
  if (!_mm512_test_epi64_mask(bits, bits)) return RESULT_EMPTY;
  if (_mm512_cmpeq_epi64_mask(bits, x) == 0xff) return RESULT_FIRST;
  if (_mm512_cmpeq_epi64_mask(bits, y) == 0xff) return RESULT_SECOND;
  _mm512_storeu_si512(result, bits);
  return RESULT_NEW;
}

AVX512 static uint32_t common_prefix_512(const uint32_t *a, const uint32_t *b, uint32_t count) {
  uint32_t same = 0;
  for (; same + 16 <= count; same += 16) {
    uint32_t equal =
        _mm512_cmpeq_epi32_mask(_mm512_loadu_si512(a + same), _mm512_loadu_si512(b + same));
    if (equal != 0xffff) return same + (uint32_t)__builtin_ctz(~equal);
  }
  return same + common_prefix_256(a + same, b + same, count - same);
}

AVX512 static void gather_512(Line *out, const Line *const *rows, uint32_t count, uint32_t width) {
  for (uint32_t at = 0; at < width; at++) {
    __m512i sum = _mm512_loadu_si512(&out[at]);
    for (uint32_t row = 0; row < count; row++)
      sum = _mm512_or_si512(sum, _mm512_loadu_si512(&rows[row][at]));
    _mm512_storeu_si512(&out[at], sum);
  }
}

const Kernels *kernels_x86(KernelLevel level) {
  static const Kernels avx2 = {"AVX2", combine_256, count_bits, common_prefix_256, gather_256};
  static const Kernels avx512 = {"AVX-512", combine_512, count_bits, common_prefix_512, gather_512};
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("popcnt")) return NULL;
  if (level == KERNELS_AVX2) return &avx2;
  return __builtin_cpu_supports("avx512f") ? &avx512 : NULL;
}

#else

const Kernels *kernels_x86(KernelLevel level) {
  (void)level;
  return NULL;
}

#endif
