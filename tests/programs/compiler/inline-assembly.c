/* Assembly may do anything with its operands, and nothing with the rest. */
// allow: inline-assembly
#include "case.h"

CASE(output_from_input) {
  fn in = f, out, apart = k;
  __asm__("" : "=r"(out) : "0"(in));
  out();   // calls f ...
  apart(); // calls k
}

CASE(in_and_out) {
  uintptr_t word = (uintptr_t)g;
  __asm__ volatile("" : "+r"(word));
  ((fn)word)(); // calls g ...
}

#ifdef __x86_64__
CASE(store_through_an_input) {
  struct {
    long n;
    fn run;
  } box;
  __asm__ volatile("movq %1, 8(%0)" : : "r"(&box), "r"(h) : "memory");
  box.run(); // calls h ...
}

CASE(memory_operands) {
  fn in = f, out;
  __asm__("movq %1, %%rax; movq %%rax, %0" : "=m"(out) : "m"(in) : "rax");
  out(); // calls f ...
}
#endif

CASE(numbers_alone) {
  struct {
    uint32_t bits[2];
    fn run;
  } box = {{0}, k};
  uint32_t swapped;
  fn unknown = g;
  __asm__("" : "=r"(swapped) : "0"(box.bits[one]));
  __asm__("" : "+r"(unknown));
  box.run(); // calls k
}

CASE(with_labels) {
  fn run = f;
  __asm__ goto("" : : : : done);
  run = g;
done:
  run(); // calls g (f)
}

int main(void) {}
