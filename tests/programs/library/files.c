/* Walks over directories, and streams that the program implements. */
#define _GNU_SOURCE
#include <dirent.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>

#include "case.h"

struct cookie {
  long position;
  fn on_write, on_close;
};

static ssize_t write_cookie(void *cookie, const char *bytes, size_t size) {
  ((struct cookie *)cookie)->on_write(); // calls f
  return (ssize_t)size;
}

static int close_cookie(void *cookie) {
  ((struct cookie *)cookie)->on_close(); // calls g
  return 0;
}

CASE(own_stream) {
  struct cookie cookie = {0, f, g};
  cookie_io_functions_t functions = {.write = write_cookie, .close = close_cookie};
  FILE *stream = fopencookie(&cookie, "w", functions); // calls back write_cookie close_cookie
  fputs("text", stream);
  fclose(stream);
}

static int visit(const char *path, const struct stat *status, int kind, struct FTW *where) {
  const char *seen = path; // seen -> <library>
  return 1;
}

static int keep(const struct dirent *entry) { return 1; }

CASE(walks) {
  nftw(".", visit, 1, 0); // calls back visit
  struct dirent **entries;
  scandir(".", &entries, keep, alphasort); // calls back keep; unknown
  struct dirent *first = entries[0];       // first -> scandir
}

static void *open_folder(const char *path) {
  static struct cookie folder = {0, h};
  return &folder;
}

static struct dirent *read_folder(void *folder) {
  ((struct cookie *)folder)->on_write(); // calls h
  return 0;
}

static void close_folder(void *folder) {}

CASE(own_directories) {
  glob_t found = {
      .gl_opendir = open_folder, .gl_readdir = read_folder, .gl_closedir = close_folder};
  glob("*", GLOB_ALTDIRFUNC, 0, &found); // calls back open_folder read_folder close_folder
  char **paths = found.gl_pathv;         // paths -> glob
}

int main(void) {}
