#include "case.h"

struct file_ops {
  fn open, close;
};

struct file_ops ops = {f, g}, as_array = {f, k}, as_bytes = {f, h};
fn as_data = f, as_number = h, as_record[2] = {f, g};

void takes_pointer(fn run) {
  run(); // calls f
}

void takes_number(long run) {
  ((fn)run)(); // calls g
}

void takes_fewer(fn run) {
  run(); // calls h
}

void takes_ops(struct file_ops *given) {
  given->close(); // calls k
}

void takes_copy(struct file_ops given) {
  given.close(); // calls h
}

long gives_number(void) { return (long)f; }
fn gives_pointer(void) { return g; }
struct file_ops gives_copy(void) { return (struct file_ops){f, k}; }
