/* The headers' own inline wrappers, and the names that they redirect to. */
// flags: -- -O2 -D_FORTIFY_SOURCE=2 -D_FILE_OFFSET_BITS=64
// native: no
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "case.h"

struct ops {
  fn open, close;
};
static int compare(const void *a, const void *b) { return 0; }

int main(void) {
  struct ops a = {f, g}, b, c = {h, k}, d, e;
  memcpy(&b, &a, sizeof b);
  memcpy(&d, &c, sizeof d);
  b.close(); // calls g
  d.open();  // calls h
  int file = open("file", O_RDWR), number;
  write(file, &a, sizeof a);
  pread(file, &e, one * sizeof e, 0);
  e.open();                                                       // calls f (g)
  ((struct ops *)bsearch(&a, &c, 1, sizeof c, compare))->close(); // calls k
  char text[16], other[16];
  char *copy = strcpy(text, "1");                              // copy -> text
  char *line = fgets(other, sizeof other, fopen("file", "r")); // line -> other
  sscanf(text, "%d", &number);
  printf("%d %d %d", atoi(text), tolower(getc_unlocked(stdin)), isalpha(errno));
}
