/* Prints, while a generated program runs, where its pointers point and what its calls reach. */
#include "runtime.h"

int printf(const char *format, ...);

enum { OBJECT_LIMIT = 1 << 16 };

static struct {
  const char *name;
  word start, size;
} objects[OBJECT_LIMIT];
static int object_count;
static const char *calling_file;
static int calling_line;

void probe_object(const char *name, const void *start, size_t size) {
  if (object_count == OBJECT_LIMIT) abort();
  objects[object_count].name = name;
  objects[object_count].start = (word)start;
  objects[object_count++].size = size;
}

/* Memory is reused, so the newest object at an address is the live one. */
void probe_pointer(const char *name, const void *value) {
  for (int i = object_count - 1; i >= 0; i--) {
    word offset = (word)value - objects[i].start;
    if (offset < objects[i].size) {
      printf("points %s %s %d %lu\n", name, objects[i].name, i, offset);
      return;
    }
  }
}

void probe_call(const char *file, int line) {
  calling_file = file;
  calling_line = line;
}

void probe_entry(const char *function) {
  if (calling_file) printf("calls %s %d %s\n", calling_file, calling_line, function);
  calling_file = NULL;
}
