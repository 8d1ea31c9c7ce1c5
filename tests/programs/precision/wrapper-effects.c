/* The copy of a wrapper keeps every effect of its body. */
#include <stdlib.h>

#include "case.h"

struct object {
  struct object *next;
  fn finalise, run;
};
static struct object *all;

static void *tracked(fn finalise) {
  struct object *object = malloc(sizeof *object);
  object->next = all, object->finalise = finalise;
  return all = object;
}

CASE(keeps_a_list) {
  struct object *a = tracked(f), *b = tracked(g);
  a->run = h, b->run = k;
  for (struct object *object = all; object; object = object->next) {
    object->finalise(); // calls f g
    object->run();      // calls h k
  }
  b->next->run(); // calls h (k)
}

static fn on_allocation = f;

static void *observed(size_t size) {
  on_allocation(); // calls f
  return malloc(size);
}

CASE(calls_a_hook) { free(observed(1)), free(observed(2)); }

static void *singleton(void) {
  static void *only;
  if (!only) only = malloc(sizeof(fn));
  return only;
}

CASE(returns_the_same_block) {
  *(fn *)singleton() = g;
  (*(fn *)singleton())(); // calls g
}

static void *with_fallback(size_t size) {
  static fn reserve[4];
  return size > sizeof reserve ? malloc(size) : reserve;
}

CASE(returns_a_static_buffer) {
  *(fn *)with_fallback(8) = h;
  (*(fn *)with_fallback(8))(); // calls h
}

struct entry {
  struct entry *next;
  int key;
  fn run;
};

static struct entry *find_or_add(struct entry **table, int key) {
  for (struct entry *entry = *table; entry; entry = entry->next)
    if (entry->key == key) return entry;
  struct entry *entry = calloc(1, sizeof *entry);
  entry->key = key, entry->next = *table;
  return *table = entry;
}

CASE(interns) {
  struct entry *table = 0;
  find_or_add(&table, 1)->run = k;
  find_or_add(&table, 1)->run(); // calls k
}

static void *slot_for(int index, size_t size) {
  static void *slots[4];
  if (!slots[index]) slots[index] = malloc(size);
  return slots[index];
}

CASE(caches_by_index) {
  *(fn *)slot_for(1, sizeof(fn)) = f;
  (*(fn *)slot_for(1, sizeof(fn)))(); // calls f
}

static void *retrying(size_t size, int attempts) {
  return attempts ? retrying(size, attempts - 1) : malloc(size);
}

CASE(recursive) {
  fn *a = retrying(sizeof *a, 2);
  *a = g;
  (*a)(); // calls g
}

static void *both_ways(void **also) { return *also = malloc(sizeof(fn)); }

CASE(result_and_out_parameter) {
  void *also;
  *(fn *)both_ways(&also) = h;
  (*(fn *)also)(); // calls h
}

struct array {
  char *items;
  size_t size, count;
};

static void *element(struct array *array, size_t index) {
  if (!array->items) array->items = calloc(8, array->size);
  return array->items + index * array->size;
}

CASE(element_of_a_lazy_array) {
  struct array array = {0, sizeof(struct entry)};
  ((struct entry *)element(&array, 2))->run = f;
  ((struct entry *)element(&array, 2))->run(); // calls f
}

static void *append(struct array *array, size_t size) {
  array->items = realloc(array->items, array->count + size);
  array->count += size;
  return array->items + array->count - size;
}

CASE(appended_and_read_from_the_start) {
  struct array array = {0};
  ((struct entry *)append(&array, sizeof(struct entry)))->run = g;
  ((struct entry *)append(&array, sizeof(struct entry)))->run = h;
  for (int i = 0; i < 2; i++) ((struct entry *)array.items)[i].run(); // calls g h
}

int main(void) {}
