/* Offsets that are kept in tables and variables. */
#include <stdlib.h>

#include "case.h"

struct options {
  long flags;
  fn start, stop;
};
static const struct {
  const char *name;
  size_t offset;
} settings[] = {{"start", offsetof(struct options, start)},
                {"stop", offsetof(struct options, stop)}};

static void set(void *record, size_t offset, fn value) { *(fn *)((char *)record + offset) = value; }

CASE(store_through_a_table) {
  struct options options;
  set(&options, settings[one].offset, f);
  options.stop(); // calls f
}

CASE(load_through_a_table) {
  struct options *options = malloc(sizeof *options);
  options->start = g, options->stop = h;
  for (int i = 0; i < 2; i++) (*(fn *)((char *)options + settings[i].offset))(); // calls g h
}

CASE(subtracted) {
  struct options options = {0, f, g};
  int back = one * offsetof(struct options, stop);
  ((struct options *)((char *)&options.stop - back))->start(); // calls f (g)
}

CASE(measured_on_another_record) {
  struct options model, real = {0, f, k};
  ptrdiff_t offset = (char *)&model.stop - (char *)&model;
  (*(fn *)((char *)&real + offset))(); // calls k (f)
}

CASE(index_into_bytes) {
  struct options options = {0, f, g};
  unsigned char *bytes = (unsigned char *)&options;
  (*(fn *)&bytes[settings[one].offset])(); // calls g (f)
  (*(fn *)&bytes[8])();                    // calls f
}

CASE(index_into_words) {
  struct options options = {0, f, g};
  (*(fn *)((long *)&options + two))(); // calls g (f)
  (*(fn *)((int *)&options + two))();  // calls f (g)
}

CASE(record_at_a_stored_offset) {
  struct {
    fn before;
    struct options options;
  } outer = {f, {0, g, h}};
  size_t offset = one * sizeof(fn);
  ((struct options *)((char *)&outer + offset))->stop(); // calls h ...
  struct options copy = *(struct options *)((char *)&outer + offset);
  copy.start(); // calls g ...
}

CASE(self_relative) {
  struct {
    ptrdiff_t to_target;
    fn other, target;
  } s = {0, f, g};
  s.to_target = (char *)&s.target - (char *)&s.to_target;
  (*(fn *)((char *)&s.to_target + s.to_target))(); // calls g (f)
}

CASE(stride_in_a_variable) {
  struct options all[3] = {[2].stop = k};
  size_t stride = one * sizeof *all;
  char *cursor = (char *)&all[0].stop;
  for (int i = 0; i < 2; i++) cursor += stride;
  (*(fn *)cursor)(); // calls k
}

int main(void) {}
