/* Records of functions that are used as tables, through a pointer that shows nothing of its type.
 * Each part has a signature of its own, so that none makes the way for another. */
#include <stdlib.h>

#include "case.h"

static void **objects;

static void *find(int id) { return objects[id]; }

#define TABLE(name, parameter)                                                                     \
  typedef void (*name##_fn)(parameter);                                                            \
  static void name##_first(parameter unused) {}                                                    \
  static void name##_last(parameter unused) {}                                                     \
  static void name##_new(parameter unused) {}                                                      \
  static struct {                                                                                  \
    name##_fn first, middle, last;                                                                 \
  } name = {name##_first, 0, name##_last}

TABLE(pointers, char);
TABLE(patched, short);
TABLE(words, int);
TABLE(typed, long);
TABLE(bytes, float);
TABLE(indexed, double);

int main(void) {
  objects = calloc(6, sizeof *objects);
  objects[0] = &pointers, objects[1] = &patched, objects[2] = &words;
  objects[3] = &typed, objects[4] = &bytes, objects[5] = &indexed;

  ((pointers_fn)((void **)find(0))[2])(0); // calls pointers_last ...

  ((void **)find(1))[1] = (void *)patched_new;
  patched.middle(0); // calls patched_new ...

  ((words_fn)((uintptr_t *)find(2))[2])(0); // calls words_last ...

  ((typed_fn *)objects[3])[2](0); // calls typed_last ...

  (*(bytes_fn *)((char *)find(4) + 2 * sizeof(fn)))(0); // calls bytes_last ...

  void **table = find(5);
  void *entry = table[two];
  ((indexed_fn)entry)(0); // calls indexed_last ...
}
