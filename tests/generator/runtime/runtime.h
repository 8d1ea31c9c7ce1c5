/* What every generated program may use. It names no system header, to be quick to compile. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include <stdarg.h>
#include <stddef.h>

typedef unsigned long word;
typedef void *data;
typedef char *text;
typedef void (*action)(void);
typedef int (*predicate)(void *);
typedef long (*operation)(long, long);

void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t);
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t);
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
void *tsearch(const void *, void **, int (*)(const void *, const void *));
void *tdelete(const void *, void **, int (*)(const void *, const void *));
int posix_memalign(void **, size_t, size_t), pipe(int *), close(int);
long read(int, void *, size_t), write(int, const void *, size_t);
void abort(void);

#define FOR(start, test, step) for (start; test; step)

/* Added to a constant, it hides the value from the analysis. */
extern volatile int zero;

void *xmalloc(size_t size), *xzalloc(size_t size), *xrealloc(void *old, size_t size);
void *xmemdup(const void *from, size_t size);
int allocate_into(void **result, size_t size);
void *sized_allocate(size_t size), *sized_resize(void *old, size_t size);
void *hooked_allocate(size_t size), *hooked_resize(void *old, size_t size);
void *aligned_allocate(size_t size), *tracked_allocate(size_t size), *last_tracked(void);
void *arena_allocate(size_t size), *chunk_allocate(size_t size);
void *recycled_allocate(size_t size), recycle(void *block);
void copy_bytes(void *to, const void *from, size_t size);
void copy_words(void *to, const void *from, size_t size);
void copy_through_pipe(void *to, const void *from, size_t size);
extern void *(*hooked_copy)(void *to, const void *from, size_t size);
int always_equal(const void *a, const void *b);

struct link {
  struct link *next, *previous;
};

void link_add(struct link *link);
struct link *link_take(void);
void list_push(void *value), *list_pop(void);
void vector_push(void *value), *vector_pop(void);
void tree_put(void *value), *tree_take(void);
void *member_at(void *record, size_t offset);
void call_back(void (*callback)(void *, void *), void *context, void *out);

/* The probes exist only in the run, so that they cannot help the analysis. */
#ifdef NATIVE
void probe_object(const char *name, const void *start, size_t size);
void probe_pointer(const char *name, const void *value);
void probe_call(const char *file, int line);
void probe_entry(const char *function);
#define OBJECT(name) probe_object(#name, (const void *)&(name), sizeof(name))
#define FUNCTION(name) probe_object(#name, (const void *)(name), 1)
#define BLOCK(start, size) probe_object("-", start, size)
#define POINTER(name) probe_pointer(#name, (const void *)(name))
#define CALL probe_call(__FILE__, __LINE__)
#define ENTER probe_entry(__func__)
#define SAME(a, b) ((a) == (b) ? (void)0 : abort())
#else
#define OBJECT(name)
#define FUNCTION(name)
#define BLOCK(start, size)
#define POINTER(name)
#define CALL
#define ENTER
#define SAME(a, b)
#endif

/* tcc lacks these builtins, and the programs have one thread. */
#ifdef __TINYC__
#define __atomic_store_n(slot, value, order) (*(slot) = (value))
#define __atomic_load_n(slot, order) (*(slot))
#define __sync_bool_compare_and_swap(slot, old, value) (*(slot) = (value))
#endif

#endif
