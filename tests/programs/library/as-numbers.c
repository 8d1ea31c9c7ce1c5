/* Addresses that the library handles as numbers, digits or single bytes. */
// flags: -- -D_GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "case.h"

static char text[32];

CASE(printed_as_a_pointer_and_parsed) {
  sprintf(text, "%p", (void *)f);
  ((fn)strtoull(text, NULL, 16))(); // calls f
}

static void print_hex(unsigned long number) { sprintf(text, "%lx", number); }

CASE(printed_in_hex) {
  print_hex((unsigned long)g);
  ((fn)strtoul(text, NULL, 16))(); // calls g
}

CASE(printed_in_decimal) {
  unsigned long number;
  sprintf(text, "%lu", (unsigned long)h);
  sscanf(text, "%lu", &number);
  ((fn)number)();     // calls h
  ((fn)atol(text))(); // calls h
}

static void print(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vsprintf(text, format, list);
  va_end(list);
}

CASE(printed_by_a_function_of_the_program) {
  void *scanned;
  print("%p", (void *)k);
  sscanf(text, "%p", &scanned);
  ((fn)scanned)(); // calls k
}

CASE(negated_and_divided) {
  ((fn)labs(-(long)f))(); // calls f
  ldiv_t parts = ldiv((long)g, 16);
  ((fn)(parts.quot * 16 + parts.rem))(); // calls g
}

CASE(bytes_swapped_twice) {
  fn in = h, swapped, out;
  swab(&in, &swapped, sizeof in), swab(&swapped, &out, sizeof out);
  out(); // calls h ...
}

CASE(as_an_event_counter) {
  int event = eventfd(0, 0);
  eventfd_t count;
  eventfd_write(event, (uintptr_t)k), eventfd_read(event, &count);
  ((fn)count)(); // calls k
}

CASE(a_byte_at_a_time_through_a_stream) {
  FILE *stream = tmpfile();
  struct {
    fn run;
  } in = {f}, out;
  for (size_t i = 0; i < sizeof in; i++) putc(((unsigned char *)&in)[i], stream);
  rewind(stream);
  for (size_t i = 0; i < sizeof out; i++) ((char *)&out)[i] = (char)getc(stream);
  out.run(); // calls f
}

CASE(written_by_a_raw_system_call) {
  int ends[2];
  fn in = g, out;
  if (pipe(ends) || syscall(SYS_write, ends[1], &in, sizeof in) < 0) return;
  if (read(ends[0], &out, sizeof out) > 0) out(); // calls g ...
}

int main(void) {}
