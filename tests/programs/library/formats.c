/* A pointer printed with %p can be scanned back, and %ms allocates. */
#include <stdio.h>

#include "case.h"

int main(void) {
  char text[32];
  fn printed = f, as_text = g;
  snprintf(text, sizeof text, "%.0s", (char *)&as_text);
  snprintf(text, sizeof text, "at %p", (void *)&printed);
  fn *scanned; // scanned -> printed
  sscanf(text, "at %p", (void **)&scanned);
  (*scanned)(); // calls f
  char *word;   // word -> <heap>
  sscanf(text, "%ms", &word);
  struct {
    char name[8];
    fn run;
  } record = {"", h};
  sscanf(text, "%7s", record.name);
  record.run(); // calls h
}
