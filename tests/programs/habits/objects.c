/* Inheritance, interfaces and private data, as C programs build them. */
#include <stdlib.h>
#include <string.h>

#include "case.h"

struct class {
  size_t size;
  const struct class *parent;
  fn describe;
};
struct widget_class {
  struct class base;
  fn draw;
};
struct instance {
  const struct class *class;
};

static const struct class base_class = {sizeof(struct instance), 0, f};

static void *derive(const struct class *parent, size_t class_size) {
  struct class *class = calloc(1, class_size);
  memcpy(class, parent, sizeof *parent);
  class->parent = parent;
  return class;
}

static void *instantiate(const void *class) {
  char *block = calloc(1, 16 + ((const struct class *)class)->size);
  *(const void **)(block + 16) = class;
  return block + 16;
}

CASE(classes_made_at_run_time) {
  struct widget_class *class = derive(&base_class, sizeof *class);
  class->draw = g;
  struct instance *widget = instantiate(class);
  widget->class->describe();                       // calls f
  (*(const struct widget_class **)widget)->draw(); // calls g
  int private_offset = -16 * one;
  *(fn *)((char *)widget + private_offset) = h;
  ((fn *)widget)[-2](); // calls h ...
}

struct file {
  const struct file_methods *methods;
};
struct file_methods {
  void (*close)(struct file *);
};
struct disk_file {
  const struct file_methods *methods;
  int descriptor;
  fn on_close;
};

static void close_disk(struct file *file) {
  ((struct disk_file *)file)->on_close(); // calls k
}

static void open_disk(struct file *file) {
  static const struct file_methods methods = {close_disk};
  *(struct disk_file *)file = (struct disk_file){&methods, 0, k};
}

CASE(several_records_in_one_allocation) {
  struct pager {
    fn busy;
    struct file *file, *journal;
  } *pager;
  size_t file_size = one * sizeof(struct disk_file);
  char *cursor = calloc(1, sizeof *pager + 2 * file_size);
  pager = (struct pager *)cursor, cursor += sizeof *pager;
  pager->file = (struct file *)cursor, cursor += file_size;
  pager->journal = (struct file *)cursor;
  pager->busy = f;
  open_disk(pager->journal);
  pager->journal->methods->close(pager->journal); // calls close_disk
  pager->busy();                                  // calls f
}

struct option {
  int kind;
  void *value;
  intptr_t fallback;
};

CASE(options_write_through_untyped_pointers) {
  struct {
    int verbose;
    fn action;
  } settings;
  struct option options[] = {{0, &settings.verbose, 1}, {1, &settings.action, (intptr_t)g}};
  for (struct option *option = options; option < options + 2; option++) {
    if (option->kind)
      *(intptr_t *)option->value = option->fallback;
    else
      *(int *)option->value = (int)option->fallback;
  }
  settings.action(); // calls g
}

struct saved {
  char *variable;
  size_t size;
  char bytes[1];
};

static struct saved *save(void *variable, size_t size) {
  struct saved *saved = malloc(sizeof *saved + size);
  saved->variable = variable, saved->size = size;
  memcpy(saved->bytes, variable, size);
  return saved;
}

CASE(variable_saved_as_bytes) {
  fn first = h, second = 0;
  struct saved *saved = save(&first, sizeof first);
  saved->variable = (char *)&second;
  memcpy(saved->variable, saved->bytes, saved->size);
  second(); // calls h ...
}

CASE(function_kept_as_text) {
  struct binding {
    char kind;
    char *value;
  } map[4] = {{0, "macro"}, {1, (char *)k}};
  ((fn)map[one].value)(); // calls k
}

int main(void) {}
