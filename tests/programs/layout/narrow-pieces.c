/* Pointers that pass through numbers too small to hold one. */
#include <string.h>
#include <ucontext.h>

#include "case.h"

struct halves {
  uint32_t low, high;
};
struct opaque {
  int words[4];
};
struct box {
  long id;
  fn run;
};

CASE(record_of_halves_assigned) {
  fn in = f, out;
  struct halves a, b;
  memcpy(&a, &in, sizeof a);
  b = a;
  memcpy(&out, &b, sizeof b);
  out(); // calls f
}

static struct halves same_halves(struct halves halves) { return halves; }

CASE(record_of_halves_by_value) {
  fn in = g, out;
  *(struct halves *)&out = same_halves(*(struct halves *)&in);
  out(); // calls g
}

CASE(halves_copied_by_name) {
  fn in = h, out;
  struct halves *to = (struct halves *)&out, *from = (struct halves *)&in;
  to->low = from->low, to->high = from->high;
  out(); // calls h
}

static struct opaque same_opaque(struct opaque opaque) { return opaque; }

CASE(opaque_storage_of_ints) {
  _Alignas(8) struct opaque a, b;
  ((struct box *)&a)->run = k;
  b = same_opaque(a);
  ((struct box *)&b)->run(); // calls k
}

static uint32_t get_word(const void *from) {
  uint32_t word;
  memcpy(&word, from, sizeof word);
  return word;
}

static void put_word(void *to, uint32_t word) { memcpy(to, &word, sizeof word); }

CASE(words_through_calls) {
  fn in = f, out;
  for (int i = 0; i < 8; i += 4) put_word((char *)&out + i, get_word((char *)&in + i));
  out(); // calls f
}

static int next_byte(const unsigned char **cursor) { return *(*cursor)++; }

CASE(bytes_returned_as_ints) {
  fn in = g, out;
  const unsigned char *cursor = (const unsigned char *)&in;
  for (int i = 0; i < 8; i++) ((char *)&out)[i] = (char)next_byte(&cursor);
  out(); // calls g
}

CASE(byte_kept_in_a_static) {
  static char kept;
  fn in = h, out;
  for (int i = 0; i < 8; i++) kept = ((char *)&in)[i], ((char *)&out)[i] = kept;
  out(); // calls h
}

CASE(bytes_assembled_into_a_word) {
  fn in = k;
  uintptr_t word = 0;
  for (int i = 7; i >= 0; i--) word = word << 8 | ((unsigned char *)&in)[i];
  ((fn)word)(); // calls k ...
}

static void coroutine(unsigned high, unsigned low) {
  ((struct box *)((uintptr_t)high << 32 | low))->run(); // calls f ...
}

CASE(split_for_makecontext) {
  static char stack[1 << 16];
  static ucontext_t caller, callee;
  static struct box box = {0, f};
  uintptr_t word = (uintptr_t)&box;
  getcontext(&callee);
  callee.uc_stack = (stack_t){stack, 0, sizeof stack};
  callee.uc_link = &caller;
  makecontext(&callee, (fn)coroutine, 2, (unsigned)(word >> 32), (unsigned)word);
  swapcontext(&caller, &callee);
}

union pointer_or_halves {
  void *whole;
  int halves[2];
};

static void trampoline(int first, int second) {
  union pointer_or_halves joined = {.halves = {0}};
  joined.halves[0] = first, joined.halves[1] = second;
  ((struct box *)joined.whole)->run(); // calls g ...
}

CASE(split_by_a_union_for_makecontext) {
  static char stack[1 << 16];
  static ucontext_t caller, callee;
  static struct box box = {0, g};
  union pointer_or_halves split = {&box};
  getcontext(&callee);
  callee.uc_stack = (stack_t){stack, 0, sizeof stack};
  callee.uc_link = &caller;
  makecontext(&callee, (fn)trampoline, 2, split.halves[0], split.halves[1]);
  swapcontext(&caller, &callee);
}

static unsigned char code[8], *code_end = code;
static void emit_8(unsigned byte) { *code_end++ = byte; }
static void emit_16(unsigned half) { emit_8(half & 255), emit_8(half >> 8); }
static void emit_32(uint32_t word) { emit_16(word % 65536), emit_16(word / 65536); }

CASE(emitted_as_two_words) {
  emit_32((uintptr_t)h), emit_32((uintptr_t)h >> 32);
  fn out;
  memcpy(&out, code, sizeof out);
  out(); // calls h
}

__attribute__((noinline)) static void put_varint(unsigned char *to, uint64_t number) {
  do {
    *to++ = (number & 127) | (number > 127) << 7;
  } while (number >>= 7);
}

CASE(written_seven_bits_at_a_time) {
  unsigned char bytes[10] = {0};
  put_varint(bytes, (uintptr_t)k);
  uint64_t word = 0;
  for (int i = 0; i < 10; i++) word |= (uint64_t)(bytes[i] & 127) << 7 * i;
  ((fn)word)(); // calls k
}

CASE(joined_by_a_product) {
  uint32_t low = (uintptr_t)f, high = (uintptr_t)f >> 32;
  ((fn)(high * 0x100000000 + low))(); // calls f
}

int main(void) {}
