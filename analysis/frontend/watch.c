/* A cached unit is stale once a header appears where the parser had looked in vain, be it for an
 * #include, #include_next, #embed or __has_include. libclang does not tell where it looked, and
 * working that out would mean copying its search rules and its preprocessor.
 *
 * So the calls through which LLVM looks at files are defined here, and the dynamic linker
 * prefers them to the C library's. They do what they always do, and take notes during a watch. If
 * some build of libclang goes around them, the watch sees nothing and nothing is cached. */
#include "analysis/frontend/watch.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/lower/precompile.h"
#include "analysis/lower/saving.h"
#include "support/path.h"

/* The coarsest timestamps in use are FAT's. */
enum { TIMESTAMP_SECONDS = 2 };

/* Those calls have no argument to carry it. It is set only in workers. */
static Watch *current;

/* Precompiled headers bring facts of their own. The rest is LLVM's own business, and differs from
 * one worker to the next. */
static bool is_watched(const char *path) {
  return current &&
         !word_matches(path, PREFIX_FOLDER "* /proc/thread-self/fd /proc/self/fd /dev/urandom");
}

/* The fact is checked in another process, which has another working folder. */
static void note(Fact fact) {
  const char *relative = path_from_working_folder(fact.path);
  char *absolute = relative ? format_string("%s/%s", current->directory, relative) : NULL;
  if (absolute) fact.path = absolute;
  facts_add(&current->facts, &fact);
  free(absolute);
}

static void note_failure(const char *path) {
  int cause = errno;
  if (cause == ENOENT || cause == ENOTDIR || cause == EACCES || cause == ELOOP)
    note((Fact){.kind = FACT_ABSENT, .path = path});
  else
    current->spoiled = true;
  errno = cause;
}

static void note_opened(const char *path, int file) {
  struct stat status = {0};
  bool known = fstat(file, &status) == 0;
  Fact fact = fact_of_status(path, &status);
  if (known && S_ISREG(status.st_mode) && digest_descriptor(file, &fact.contents))
    fact.kind = FACT_CONTENTS;
  else if (!known || !(S_ISDIR(status.st_mode) || strcmp(path, "/dev/null") == 0))
    current->spoiled = true;
  note(fact);
}

/* The linker's names for the bounds of this program's code. */
extern const char program_start[] __asm__("__executable_start"), program_end[] __asm__("etext");

/* Only a call from outside shows that libclang does not go around the watch. */
static bool is_outside_program(const void *caller) {
  return (uintptr_t)caller < (uintptr_t)program_start ||
         (uintptr_t)caller >= (uintptr_t)program_end;
}

static int stat_for(const void *caller, const char *path, struct stat *status) {
  int result = fstatat(AT_FDCWD, path, status, 0);
  if (!is_watched(path)) return result;
  current->saw_stat |= is_outside_program(caller);
  if (result != 0)
    note_failure(path);
  else
    note(fact_of_status(path, status));
  return result;
}

/* Labels give them the library's names without redeclaring what its headers may define inline. */
int watched_open(const char *path, int flags, ...) __asm__("open");
int watched_stat(const char *path, struct stat *status) __asm__("stat");
int watched_access(const char *path, int mode) __asm__("access");

int watched_open(const char *path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  bool creates = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
  mode_t mode = creates ? va_arg(arguments, mode_t) : 0;
  va_end(arguments);
  if (creates && saving_descriptor(path) >= 0) return dup(saving_descriptor(path));
  int file = openat(AT_FDCWD, path, flags, mode);
  /* A prefix may be the only file that a parse opens. */
  if (current) current->saw_open |= is_outside_program(__builtin_return_address(0));
  if (!is_watched(path) || (flags & O_ACCMODE) != O_RDONLY) return file;
  if (file < 0)
    note_failure(path);
  else
    note_opened(path, file);
  return file;
}

int watched_stat(const char *path, struct stat *status) {
  return stat_for(__builtin_return_address(0), path, status);
}

#ifdef __LP64__
/* What a libclang calls for `stat` if it was built with a glibc before 2.33, as portable ones are.
 */
int watched_old_stat(int version, const char *path, struct stat *status) __asm__("__xstat");

int watched_old_stat(int version, const char *path, struct stat *status) {
  (void)version;
  return stat_for(__builtin_return_address(0), path, status);
}
#endif

int watched_access(const char *path, int mode) {
  if (is_watched(path)) note(fact_at(path));
  return faccessat(AT_FDCWD, path, mode, 0);
}

void watch_begin(Watch *watch, const char *directory) {
  assert(!current);
  *watch = (Watch){.directory = directory, .start = time(NULL)};
  current = watch;
}

/* A file is hashed as it is opened, and the parser reads it a moment later. */
static bool changed_meanwhile(const Fact *fact, time_t start) {
  struct stat status;
  if (fact->kind != FACT_CONTENTS) return false;
  if (stat(fact->path, &status) == 0 && status.st_ctime + TIMESTAMP_SECONDS < start) return false;
  return !fact_contents_hold(fact);
}

bool watch_end(Watch *watch) {
  assert(current == watch);
  current = NULL;
  ByteReader facts = bytes_reader(&watch->facts);
  for (Fact fact; facts_next(&facts, &fact);)
    if (changed_meanwhile(&fact, watch->start)) return false;
  return watch->saw_open && watch->saw_stat && !watch->spoiled;
}
