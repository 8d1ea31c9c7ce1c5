/* A ledger holds an upper bound on the cache's size, so the folder is listed only when it may be
 * full. An entry's modification time is that of its last use. */
#include "analysis/frontend/eviction.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "support/hash.h"
#include "support/text.h"

enum { KEY_DIGITS = 32, KEPT_PERCENT = 80, USE_PRECISION_SECONDS = 60 };

typedef struct {
  char *name;
  uint64_t size;
  struct timespec used;
} Entry;

typedef VEC(Entry) Entries;

typedef struct {
  uint64_t size, checksum;
} Ledger;

void eviction_note_use(const char *entry) {
  struct stat status;
  if (stat(entry, &status) == 0 && status.st_mtime + USE_PRECISION_SECONDS < time(NULL))
    (void)utimensat(AT_FDCWD, entry, NULL, 0);
}

/* An entry, or the temporary file of one. Nothing else is ever removed. */
static bool is_entry(const char *name) {
  if (strspn(name, "0123456789abcdef") != KEY_DIGITS) return false;
  name += KEY_DIGITS;
  return !*name || (*name == '.' && !name[1 + strspn(name + 1, "0123456789")]);
}

static Entries list_entries(DIR *folder, int handle) {
  Entries entries = {0};
  struct stat status;
  for (const struct dirent *file; (file = readdir(folder));) {
    if (is_entry(file->d_name) && fstatat(handle, file->d_name, &status, 0) == 0)
      vec_push(&entries,
               (Entry){alloc_string(file->d_name), (uint64_t)status.st_size, status.st_mtim});
  }
  return entries;
}

static int compare_use(const void *left, const void *right) {
  const struct timespec *a = &((const Entry *)left)->used, *b = &((const Entry *)right)->used;
  if (a->tv_sec != b->tv_sec) return a->tv_sec < b->tv_sec ? -1 : 1;
  return (a->tv_nsec > b->tv_nsec) - (a->tv_nsec < b->tv_nsec);
}

/* Leaves some room, so that it is not needed again at once. Gives the size that remains. */
static uint64_t trim(const char *path, uint64_t capacity) {
  int handle = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0) return 0;
  DIR *folder = fdopendir(handle);
  if (!folder) out_of_memory();
  Entries entries = list_entries(folder, handle);
  vec_sort(&entries, compare_use);
  uint64_t size = 0;
  vec_each (entry, &entries) size += entry->size;
  vec_each (entry, &entries) {
    if (size > capacity / 100 * KEPT_PERCENT && unlinkat(handle, entry->name, 0) == 0)
      size -= entry->size;
    free(entry->name);
  }
  vec_free(&entries);
  (void)closedir(folder);
  return size;
}

static uint64_t checksum_of(uint64_t size) { return hash_mix(~size); }

void eviction_note_growth(const char *folder, uint64_t added, uint64_t capacity) {
  char *path = format_string("%s/ledger", folder);
  int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, DEFFILEMODE);
  Ledger ledger;
  bool known = file >= 0 && flock(file, LOCK_EX) == 0 &&
               pread(file, &ledger, sizeof ledger, 0) == sizeof ledger &&
               ledger.checksum == checksum_of(ledger.size);
  ledger.size =
      known && ledger.size + added <= capacity ? ledger.size + added : trim(folder, capacity);
  ledger.checksum = checksum_of(ledger.size);
  if (file >= 0) {
    if (pwrite(file, &ledger, sizeof ledger, 0) != sizeof ledger) (void)unlink(path);
    (void)close(file);
  }
  free(path);
}
