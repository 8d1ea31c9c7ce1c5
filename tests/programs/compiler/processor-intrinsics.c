/* Pointers moved through SSE registers. */
#include "case.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

struct box {
  fn first, second;
};

int main(void) {
  struct box a = {f, g}, b;
#ifdef __SSE2__
  _mm_storeu_si128((__m128i *)&b, _mm_loadu_si128((const __m128i *)&a));
  _mm_pause();
#else
  b = a;
#endif
  b.second(); // calls g (f)
}
