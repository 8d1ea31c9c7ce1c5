/* Sorting, searching, and the library's trees, hash tables and queues. */

void qsort(void *base, size_t count, size_t size, Callback compare) {
  void *element = __cpa_element(base, size);
  compare(element, element);
  __cpa_copy(element, element, size);
}

void qsort_r(void *base, size_t count, size_t size, Callback compare, void *context) {
  void *element = __cpa_element(base, size);
  compare(element, element, context);
  __cpa_copy(element, element, size);
}

void *bsearch(const void *key, const void *base, size_t count, size_t size, Callback compare) {
  void *element = __cpa_element(base, size);
  compare(key, element);
  return element;
}

void *lfind(const void *key, const void *base, size_t *count, size_t size, Callback compare) {
  void *element = __cpa_element(base, size);
  compare(key, element);
  return element;
}

void *lsearch(const void *key, void *base, size_t *count, size_t size, Callback compare) {
  void *element = __cpa_element(base, size);
  compare(key, element);
  __cpa_copy(element, key, size);
  return element;
}

/* A node starts with its key. Any node may become the root, so the root stands for them all. */
#define FINDS_NODE(name)                                                                           \
  void *name(const void *key, void **root, Callback compare) {                                     \
    compare(key, *(void **)*root);                                                                 \
    return *root;                                                                                  \
  }
MODELS(FINDS_NODE, tfind, tdelete);

void *tsearch(void *key, void **root, Callback compare) {
  void **node = __cpa_allocate();
  *node = key;
  *root = node;
  compare(key, *(void **)*root);
  return *root;
}

void twalk(const void *root, Callback visit) { visit(root, 0, 0); }
void twalk_r(const void *root, Callback visit, void *context) { visit(root, 0, context); }
void tdestroy(void *root, Callback release) { release(*(void **)root); }

struct entry_layout {
  char *key;
  void *data;
};

/* A table is a pointer to all of its entries. */
void hsearch_r(struct entry_layout item, int action, void **result, void **table) {
  void *entry = __cpa_allocate();
  MEMBER(entry, entry, key) = item.key;
  MEMBER(entry, entry, data) = item.data;
  *table = entry;
  *result = *table;
}

void *hsearch(struct entry_layout item, int action) {
  static void *table;
  void *entry;
  hsearch_r(item, action, &entry, &table);
  return entry;
}

struct queue_layout {
  void *next, *previous;
};

void insque(void *element, void *previous) {
  void *next = MEMBER(previous, queue, next);
  MEMBER(element, queue, next) = next;
  MEMBER(element, queue, previous) = previous;
  MEMBER(previous, queue, next) = element;
  MEMBER(next, queue, previous) = element;
}

void remque(void *element) {
  void *next = MEMBER(element, queue, next), *previous = MEMBER(element, queue, previous);
  MEMBER(previous, queue, next) = next;
  MEMBER(next, queue, previous) = previous;
}

MODELS(NO_POINTERS, hcreate, hcreate_r, hdestroy, hdestroy_r);
