/* Helpers that the unit tests share. */
#include "tests/unit/testing.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int scratch_enter(void **state) {
  char pattern[] = "/tmp/cpa-test-XXXXXX";
  if (!mkdtemp(pattern) || chdir(pattern) != 0) return -1;
  *state = realpath(".", NULL);
  return *state ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

int scratch_leave(void **state) {
  int failed = chdir("/") || nftw(*state, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  free(*state);
  return failed;
}

static void make_parents(const char *path) {
  char *prefix = alloc_string(path);
  for (char *slash = strchr(prefix + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    (void)mkdir(prefix, 0700); /* A real failure shows when the file is opened. */
    *slash = '/';
  }
  free(prefix);
}

void write_bytes(const char *path, const void *bytes, size_t size) {
  make_parents(path);
  FILE *file = fopen(path, "wb");
  if (!file) {
    fail_msg("cannot create %s", path);
    return;
  }
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text) { write_bytes(path, text, strlen(text)); }

void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part)) fail_msg("\"%s\" is not in \"%s\"", part, text);
}
