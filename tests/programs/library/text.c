/* Results that point into an argument, into new memory or into the library's own. */
#define _GNU_SOURCE
#include <libgen.h>
#include <libintl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#include "case.h"

char a[4096] = "1 2", b[64] = "3 4";

CASE(into_an_argument) {
  char *found = strchr(a, ' '); // found -> a
  char *other = strstr(b, a);   // other -> b
  char *copied = strcpy(b, a);  // copied -> b
  char *end = stpcpy(b, a);     // end -> b
  char *name = basename(b);     // name -> b <library>
  char *same = gettext(a);      // same -> a <library>
}

CASE(out_parameters) {
  char *end; // end -> a
  strtol(a, &end, 10);
  wchar_t wide[] = L"1.5";
  wchar_t *wide_end; // wide_end -> wide
  wcstod(wide, &wide_end);
  void *aligned; // aligned -> posix_memalign
  posix_memalign(&aligned, 64, 64);
  char *formatted; // formatted -> asprintf
  asprintf(&formatted, "%s", a);
  char *line = 0; // line -> getline
  size_t size = 0;
  getline(&line, &size, stdin);
}

CASE(tokens) {
  char *rest;
  strtok_r(a, " ", &rest);
  char *next = strtok_r(0, " ", &rest); // next -> a
  strtok(b, " ");
  char *hidden = strtok(0, " "); // hidden -> b
  char *cursor = a;
  char *field = strsep(&cursor, " "); // field -> a
}

CASE(given_or_new) {
  char *copy = strdup(a);        // copy -> strdup
  char *path = realpath(".", a); // path -> a (realpath)
  char *folder = getcwd(0, 0);   // folder -> getcwd
}

CASE(owned_by_the_library) {
  char *message = strerror(0); // message -> <library>
  time_t now = 0;
  const char *zone = gmtime(&now)->tm_zone; // zone -> <library>
  struct {
    struct tm when;
    char *after;
  } s = {.after = a};
  const char *own_zone = gmtime_r(&now, &s.when)->tm_zone; // own_zone -> <library>
  char *after = s.after;                                   // after -> a
}

CASE(text_carries_no_pointers) {
  struct {
    char name[8];
    fn run;
  } from = {"a", f}, to = {"", g};
  strcpy(to.name, from.name);
  snprintf(to.name, sizeof to.name, "%s", from.name);
  to.run(); // calls g
}

CASE(search_in_a_record) {
  struct {
    char name[8];
    fn run;
  } s = {"abc", h};
  ((__typeof__(s) *)(strchr(s.name, 'c') - 2))->run(); // calls h
  ((__typeof__(s) *)memset(&s, 0, 1))->run();          // calls h
}

int main(void) {}
