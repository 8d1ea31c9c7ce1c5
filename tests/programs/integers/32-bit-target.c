/* On a 32-bit target an int holds a pointer, and offsets are smaller. */
// flags: -- --target=i386-linux-gnu -ffreestanding
// native: no
#include "case.h"

struct box {
  fn first, second;
} box = {f, g};
struct message {
  unsigned kind, data;
};
void *memcpy(void *, const void *, size_t);

static int same(int number) { return number; }

int main(void) {
  fn *second = &box.second; // second -> box+4
  ((fn)same((int)h))();     // calls h
  struct message message = {0, (unsigned)k}, copy;
  memcpy(&copy, &message, sizeof copy);
  ((fn)copy.data)();             // calls k
  (*(fn *)((char *)&box + 4))(); // calls g
  union {
    long long wide;
    struct box box;
  } a = {.box = {f, g}}, b;
  long long both = a.wide;
  b.wide = both;
  b.box.second(); // calls g (f)
}
