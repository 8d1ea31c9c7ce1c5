/* Pointers copied in pieces, by the program's own loops. */
#include "case.h"

struct ops {
  long n;
  fn open, close;
};

static void copy_indexed(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size; i++) ((char *)to)[i] = ((const char *)from)[i];
}

CASE(indexed) {
  struct ops a = {0, f, g}, b;
  copy_indexed(&b, &a, sizeof a);
  b.close(); // calls g (f)
}

static void copy_walking(unsigned char *to, const unsigned char *from, size_t size) {
  while (size--) *to++ = *from++;
}

CASE(through_a_text_buffer) {
  struct ops a = {0, h}, b;
  unsigned char buffer[sizeof a];
  copy_walking(buffer, (unsigned char *)&a, sizeof a);
  copy_walking((unsigned char *)&b, buffer, sizeof a);
  b.open(); // calls h
}

static void swap_bytes(char *a, char *b, size_t size) {
  do {
    int kept = *a;
    *a++ = *b;
    *b++ = (char)kept;
  } while (--size);
}

CASE(swapped) {
  fn a = f, b = g;
  swap_bytes((char *)&a, (char *)&b, sizeof a);
  a(); // calls g (f)
  b(); // calls f (g)
}

CASE(in_words) {
  struct ops a = {0, f, k}, b, c;
  for (int i = 0; i < 3; i++) ((long *)&b)[i] = ((long *)&a)[i];
  for (int i = 0; i < 6; i++) ((uint32_t *)&c)[i] = ((uint32_t *)&b)[i];
  c.close(); // calls k (f)
}

CASE(unrolled) {
  fn a = g, b;
  uint16_t *to = (uint16_t *)&b, *from = (uint16_t *)&a;
  to[0] = from[0], to[1] = from[1], to[2] = from[2], to[3] = from[3];
  b(); // calls g
}

CASE(as_a_record_of_bytes) {
  struct bytes {
    char all[sizeof(struct ops)];
  } middle;
  struct ops a = {0, f, h}, b;
  middle = *(struct bytes *)&a;
  *(struct bytes *)&b = middle;
  b.close(); // calls h (f)
}

static unsigned char get_byte(const void *from, int i) { return ((const unsigned char *)from)[i]; }
static void put_byte(void *to, int i, unsigned char byte) { ((unsigned char *)to)[i] = byte; }

CASE(through_calls) {
  fn a = k, b;
  for (int i = 0; i < 8; i++) put_byte(&b, i, get_byte(&a, i));
  b(); // calls k
}

CASE(exclusive_or_swap) {
  fn a = f, b = g;
  unsigned char *x = (unsigned char *)&a, *y = (unsigned char *)&b;
  for (int i = 0; i < 8; i++) x[i] ^= y[i], y[i] ^= x[i], x[i] ^= y[i];
  a(); // calls g (f)
}

CASE(serialised_by_shifts) {
  unsigned char wire[8];
  uintptr_t out = (uintptr_t)h, in = 0;
  for (int i = 0; i < 8; i++) wire[i] = (unsigned char)(out >> 8 * i);
  for (int i = 0; i < 8; i++) in |= (uintptr_t)wire[i] << 8 * i;
  ((fn)in)(); // calls h
}

int main(void) {}
