/* Sorting and searching call back with the program's own pointers. */
#define _GNU_SOURCE
#include <search.h>
#include <stdlib.h>

#include "case.h"

struct item {
  long key;
  fn run;
};

static int by_key(const void *a, const void *b) {
  ((const struct item *)b)->run(); // calls f
  return 0;
}

CASE(sorted) {
  struct item items[2] = {{1, f}, {2, f}};
  qsort(items, 2, sizeof *items, by_key); // calls back by_key
}

static int g_first(const void *a, const void *b) { return *(const fn *)a == g ? -1 : 1; }

CASE(sorting_moves_heap_elements) {
  fn *all = malloc(2 * sizeof *all);
  all[0] = f, all[1] = g;
  qsort(all, 2, sizeof *all, g_first);
  all[0](); // calls g (f)
}

CASE(sorting_moves_members) {
  struct {
    fn a, b;
  } pair = {f, g};
  qsort(&pair, 2, sizeof(fn), g_first);
  pair.a(); // calls g (f)
}

static int with_context(const void *a, const void *b, void *context) {
  (*(fn *)context)(); // calls h
  return 0;
}

CASE(sorted_with_context) {
  int numbers[2] = {0};
  qsort_r(numbers, 2, sizeof *numbers, with_context, &(fn){h});
}

static int key_against_item(const void *key, const void *item) {
  (*(const fn *)key)(); // calls k
  return 0;
}

CASE(binary_search) {
  static const struct item items[] = {{1, g}, {2, g}, {3, g}};
  struct item *found = bsearch(&(fn){k}, items, 3, sizeof *items, key_against_item);
  found->run(); // calls g
}

static int differ(const void *a, const void *b) { return a < b ? -1 : a > b; }

CASE(linear_search_appends) {
  struct item items[2], key = {1, h};
  size_t count = 0;
  lsearch(&key, items, &count, sizeof key, differ);
  items[0].run(); // calls h
}

static void visit(const void *node, VISIT order, int depth) {
  (*(struct item *const *)node)->run(); // calls f g
}

static void release(void *key) {
  ((struct item *)key)->run(); // calls f g
}

CASE(tree) {
  static struct item a = {1, f}, b = {2, g}, c = {3, h};
  void *root = 0, *other = 0;
  tsearch(&a, &root, differ);
  tsearch(&b, &root, differ);
  tsearch(&c, &other, differ);
  (*(struct item **)tfind(&c, &other, differ))->run(); // calls h
  twalk(root, visit);                                  // calls back visit
  tdestroy(root, release);
}

CASE(hash_table) {
  hcreate(8);
  hsearch((ENTRY){"key", &(struct item){1, k}}, ENTER);
  ((struct item *)hsearch((ENTRY){"key"}, FIND)->data)->run(); // calls k
  struct hsearch_data table = {0};
  ENTRY *found;
  hcreate_r(8, &table);
  hsearch_r((ENTRY){"key", (void *)f}, ENTER, &found, &table);
  hsearch_r((ENTRY){"key"}, FIND, &found, &table);
  ((fn)found->data)(); // calls f
}

CASE(queue) {
  struct node {
    struct node *next, *previous;
    fn run;
  } a = {.run = f}, b = {.run = g};
  insque(&b, &a);
  a.next->run();     // calls g ...
  b.previous->run(); // calls f ...
}

int main(void) {}
