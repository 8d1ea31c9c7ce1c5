/* Growable arrays of any element type, indexed by 32-bit ids. A zeroed vector is empty.
 * The macros evaluate their vector argument more than once. */
#ifndef CPA_SUPPORT_VEC_H
#define CPA_SUPPORT_VEC_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "support/alloc.h"

#define NO_ID UINT32_MAX

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *items;                                                                                   \
    uint32_t count, capacity;                                                                      \
  }

typedef VEC(uint32_t) IdVec;

/* A run of elements in some other array. */
typedef struct {
  uint32_t first, count;
} Span;

void *vec_grown(void *items, uint32_t *capacity, size_t wanted, size_t item_size);
void *vec_appended(void *items, uint32_t *count, uint32_t *capacity, const void *more, size_t added,
                   size_t item_size);
void *vec_padded(void *items, uint32_t *count, uint32_t *capacity, size_t wanted, int byte,
                 size_t item_size);

#define vec_item_size(v) sizeof(__typeof__(*(v)->items))

#define vec_reserve(v, wanted)                                                                     \
  ((size_t)(wanted) > (v)->capacity                                                                \
       ? (void)((v)->items = vec_grown((v)->items, &(v)->capacity, (wanted), vec_item_size(v)))    \
       : (void)0)

/* Appends an element and gives its index. The element is evaluated first, so it may itself push. */
#define vec_push(v, ...)                                                                           \
  __extension__({                                                                                  \
    __typeof__(*(v)->items) pushed_ = (__VA_ARGS__);                                               \
    vec_reserve((v), (size_t)(v)->count + 1);                                                      \
    (v)->items[(v)->count] = pushed_;                                                              \
    (v)->count++;                                                                                  \
  })

/* Appends `added` elements, which must not lie in the vector itself. */
#define vec_append(v, more, added)                                                                 \
  ((void)((v)->items = vec_appended((v)->items, &(v)->count, &(v)->capacity, (more), (added),      \
                                    vec_item_size(v))))

/* Grows to at least `wanted` elements, filling the new ones with `byte`: 0, or 0xff for NO_ID. */
#define vec_pad(v, wanted, byte)                                                                   \
  ((size_t)(wanted) > (v)->count                                                                   \
       ? (void)((v)->items = vec_padded((v)->items, &(v)->count, &(v)->capacity, (wanted), (byte), \
                                        vec_item_size(v)))                                         \
       : (void)0)

#define vec_last(v) ((v)->items[(v)->count - 1])
#define vec_pop(v) ((v)->items[--(v)->count])
#define vec_free(v)                                                                                \
  (free((void *)(v)->items), (v)->items = NULL, (void)((v)->count = (v)->capacity = 0))

/* Loops a pointer over the elements. The body must not grow the vector. */
#define vec_each(item, v)                                                                          \
  for (__typeof__((v)->items + 0)(item) = (v)->items; (item) && (item) < (v)->items + (v)->count;  \
       (item)++)

#define vec_sort(v, compare)                                                                       \
  ((v)->count > 1 ? qsort((void *)(v)->items, (v)->count, vec_item_size(v), (compare)) : (void)0)

/* Sorts ascending and drops repeats. */
void ids_sort_unique(IdVec *ids);

#endif
