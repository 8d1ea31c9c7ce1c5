/* C11 atomics, and the __atomic and __sync builtins. */
#include <stdatomic.h>

#include "case.h"

#define ORDER __ATOMIC_SEQ_CST
struct box {
  fn first, second;
};

CASE(c11) {
  static _Atomic(fn) slot;
  atomic_init(&slot, f);
  atomic_exchange(&slot, g)(); // calls f (g h)
  fn expected = 0;
  atomic_compare_exchange_strong(&slot, &expected, h);
  expected(); // calls g (f h)
  while (!atomic_compare_exchange_weak_explicit(&slot, &expected, h, ORDER, ORDER)) continue;
  atomic_load (&slot)(); // calls h (f g)
}

CASE(plain_operators) {
  _Atomic(fn) slot = f;
  slot(); // calls f
  struct box box = {f, g};
  _Atomic(struct box *) pointer = &box;
  pointer->second(); // calls g
}

CASE(atomic_record) {
  struct single {
    fn run;
  } value = {h};
  _Atomic struct single slot;
  atomic_store(&slot, value);
  struct single loaded = atomic_load(&slot), assigned = slot;
  loaded.run();   // calls h
  assigned.run(); // calls h
}

CASE(gnu_by_value) {
  fn slot, seen = 0;
  __atomic_store_n(&slot, f, ORDER);
  __atomic_exchange_n(&slot, g, ORDER)(); // calls f (g h)
  __atomic_compare_exchange_n(&slot, &seen, h, 0, ORDER, ORDER);
  seen(); // calls g (f h)
  __atomic_compare_exchange_n(&slot, &seen, h, 0, ORDER, ORDER);
  __atomic_load_n(&slot, ORDER)(); // calls h (f g)
}

CASE(gnu_by_address) {
  fn slot, a = f, b = g, c = h, loaded, old, seen = 0;
  __atomic_store(&slot, &a, ORDER);
  __atomic_exchange(&slot, &b, &old, ORDER);
  old(); // calls f ...
  __atomic_compare_exchange(&slot, &seen, &c, 0, ORDER, ORDER);
  seen(); // calls g ...
  __atomic_compare_exchange(&slot, &seen, &c, 0, ORDER, ORDER);
  __atomic_load(&slot, &loaded, ORDER);
  loaded(); // calls h ...
}

CASE(sync) {
  fn slot = 0;
  __sync_bool_compare_and_swap(&slot, 0, f);
  __sync_val_compare_and_swap(&slot, f, g)(); // calls f (g h)
  __sync_lock_test_and_set(&slot, h)();       // calls g (f h)
  slot();                                     // calls h (f g)
}

CASE(arithmetic) {
  static struct box box = {f, g};
  char *cursor = (char *)&box;
  (*(fn *)__atomic_add_fetch(&cursor, sizeof(fn), ORDER))(); // calls g (f)
  (*(fn *)cursor)();                                         // calls g (f)
  uintptr_t word = 0, other = 0;
  __atomic_fetch_or(&word, (uintptr_t)h, ORDER);
  ((fn)word)(); // calls h
  __sync_fetch_and_add(&other, (uintptr_t)k);
  ((fn)other)(); // calls k
}

int main(void) {}
