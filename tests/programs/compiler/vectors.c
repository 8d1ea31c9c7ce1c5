/* Vector types carry the pointers in their lanes. */
#include "case.h"

typedef unsigned long Words __attribute__((vector_size(16), aligned(8)));
typedef float Floats __attribute__((vector_size(16), aligned(8)));
struct box {
  fn first, second;
};

CASE(lanes) {
  Words words = {(unsigned long)f, (unsigned long)g};
  ((fn)words[1])(); // calls g (f)
  Words other;
  other[one] = (unsigned long)h;
  ((fn)(other + 0)[1])(); // calls h
}

CASE(wide_copy) {
  struct box a = {f, g}, b, c;
  *(Words *)&b = *(Words *)&a;
  b.second(); // calls g (f)
  Floats floats = *(Floats *)&a;
  *(Words *)&c = (Words)floats;
  c.second(); // calls g (f)
}

CASE(shuffled) {
  struct box a = {h, k}, b;
  Words words = *(Words *)&a;
  *(Words *)&b = __builtin_shufflevector(words, words, 1, 0);
  b.first();                                         // calls k (h)
  ((fn) __builtin_convertvector(words, Words)[0])(); // calls h (k)
}

int main(void) {}
