/* Addresses with bits set, cleared and rounded. */
#include <stdlib.h>

#include "case.h"

struct box {
  fn first, second;
};

CASE(low_bit) {
  static struct box box = {f, g};
  uintptr_t tagged = (uintptr_t)&box | 1;
  ((struct box *)(tagged & ~(uintptr_t)1))->second(); // calls g (f)
  ((struct box *)(tagged - 1))->first();              // calls f (g)
  ((struct box *)(tagged ^ 1))->first();              // calls f (g)
}

CASE(tag_added_as_a_pointer) {
  static struct box box = {f, g};
  char *tagged = (char *)&box + 3;
  ((struct box *)((uintptr_t)tagged & ~7ul))->second();         // calls g (f)
  ((struct box *)(tagged - ((uintptr_t)tagged & 7)))->second(); // calls g (f)
}

CASE(high_bits) {
  static struct box box = {h, k};
  uint64_t word = (uint64_t)&box | 0xfff8ull << 48;
  ((struct box *)(word << 16 >> 16))->second(); // calls k (h)
}

CASE(in_a_bit_field) {
  static struct box box = {f};
  struct {
    uint64_t tag : 3, address : 61;
  } word = {1, (uintptr_t)&box >> 3}, copy = word;
  ((struct box *)((uintptr_t)copy.address << 3))->first(); // calls f
}

CASE(rounded_up) {
  static _Alignas(64) char pool[256];
  ((struct box *)(((unsigned long)(pool + 3) + 15) / 16 * 16))->first = g;
  ((struct box *)(pool + 16))->first(); // calls g
}

CASE(rounded_down_to_the_page_header) {
  struct page {
    fn owner;
    long pad;
    struct box boxes[8];
  } *page = aligned_alloc(256, 256);
  page->owner = h;
  struct box *box = &page->boxes[two];
  ((struct page *)((uintptr_t)box & -256))->owner();                 // calls h
  ((struct page *)((uintptr_t)box - (uintptr_t)box % 256))->owner(); // calls h
}

CASE(rounded_down_from_a_member) {
  static _Alignas(16) struct box box = {f, g};
  ((struct box *)((uintptr_t)&box.second & ~15ul))->first(); // calls f (g)
}

CASE(hidden_and_revealed) {
  uintptr_t key = 0x5a5a * one, hidden = ~((uintptr_t)k ^ key);
  ((fn)(~hidden ^ key))(); // calls k
  intptr_t negated = -(intptr_t)f;
  ((fn)-negated)();      // calls f
  ((fn)(0 - negated))(); // calls f
}

CASE(compound_assignment) {
  static struct box box = {f, g};
  uintptr_t word = 0;
  word |= (uintptr_t)&box;
  word += sizeof(fn);
  word++, word--;
  (*(fn *)word)(); // calls g (f)
}

int main(void) {}
