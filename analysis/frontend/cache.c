/* An entry is a checksum of the rest, then its key, the facts and the payload. */
#include "analysis/frontend/cache.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/frontend/eviction.h"
#include "analysis/frontend/identity.h"
#include "support/descriptor.h"
#include "support/file.h"

#define DEFAULT_CAPACITY ((uint64_t)2048 * 1000 * 1000)

/* The XDG Base Directory Specification has a relative path ignored. */
static char *default_folder(void) {
  const char *base = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  if (base && *base == '/') return format_string("%s/cpa", base);
  if (!home || *home != '/') {
    const struct passwd *user = getpwuid(getuid());
    home = user ? user->pw_dir : NULL;
  }
  return home ? format_string("%s/.cache/cpa", home) : NULL;
}

static bool make_folders(char *path) {
  for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    (void)mkdir(path, ACCESSPERMS);
    *slash = '/';
  }
  return mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST;
}

bool cache_open(Cache *cache, const char *folder, uint64_t capacity, Error *error) {
  *cache =
      (Cache){.capacity = capacity ? capacity : DEFAULT_CAPACITY, .identity = parser_identity()};
  char *top = folder ? alloc_string(folder) : default_folder();
  if (!top) return fail(error, "there is no home folder to keep the cache in");
  char *entries = format_string("%s/units", top);
  if (!make_folders(entries) || !(cache->folder = realpath(entries, NULL)))
    error_set(error, "cannot make the cache in %s: %s", top, strerror(errno));
  free(entries);
  free(top);
  return cache->folder != NULL;
}

void cache_close(Cache *cache) {
  free(cache->folder);
  verdicts_free(&cache->verdicts);
  vec_free(&cache->entry);
  *cache = (Cache){0};
}

/* The file's own contents are among the facts too. Having them in the key keeps an entry for each
 * version, so that undoing an edit or going back to a branch is a hit. */
bool cache_key(const Cache *cache, const LowerRequest *request, Digest *key) {
  const CompileCommand *command = request->command;
  Digest contents;
  if (request->source)
    contents = digest_bytes(request->source, strlen(request->source));
  else if (!digest_file(command->file, &contents))
    return false;
  Text parts = {0};
  text_add_bytes(&parts, &cache->identity, sizeof cache->identity);
  text_add_bytes(&parts, &contents, sizeof contents);
  bytes_add_number(&parts, request->role);
  bytes_add_string(&parts, command->directory);
  bytes_add_string(&parts, command->file);
  vec_each (argument, &command->arguments) bytes_add_string(&parts, *argument);
  *key = digest_bytes(parts.items, parts.count);
  vec_free(&parts);
  return true;
}

static char *entry_path(const Cache *cache, Digest key) {
  return format_string("%s/%016" PRIx64 "%016" PRIx64, cache->folder, key.high, key.low);
}

static bool read_entry(Cache *cache, Digest key, ByteReader *payload) {
  *payload = bytes_reader(&cache->entry);
  Digest checksum, stored_key;
  bytes_read(payload, &checksum, sizeof checksum);
  if (!digests_equal(checksum, digest_bytes(payload->at, payload->left))) return false;
  bytes_read(payload, &stored_key, sizeof stored_key);
  cache->facts = bytes_read_block(payload);
  return digests_equal(stored_key, key) && facts_hold(cache->facts, &cache->verdicts);
}

bool cache_load_bytes(Cache *cache, Digest key, ByteReader *payload) {
  char *path = entry_path(cache, key);
  Error ignored;
  bool loaded = file_read(path, &cache->entry, &ignored) && read_entry(cache, key, payload);
  if (loaded) eviction_note_use(path);
  free(path);
  return loaded;
}

bool cache_load(Cache *cache, Digest key, Unit *unit) {
  ByteReader payload;
  Error ignored;
  size_t position = 0;
  return cache_load_bytes(cache, key, &payload) &&
         unit_decode(payload.at, payload.left, &position, unit, &ignored);
}

/* A reader sees the old entry or the new one, never a part. */
static bool replace_file(const char *path, const Text *contents) {
  char *temporary = format_string("%s.%d", path, getpid());
  int file = open(temporary, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, DEFFILEMODE);
  bool written = file >= 0 && write_all(file, contents->items, contents->count);
  if (file >= 0 && close(file) != 0) written = false;
  written = written && rename(temporary, path) == 0;
  int cause = errno;
  if (!written) (void)unlink(temporary);
  free(temporary);
  errno = cause;
  return written;
}

bool cache_store(const Cache *cache, Digest key, ByteReader facts, ByteReader payload,
                 Error *error) {
  Text entry = {0};
  Digest checksum = {0};
  text_add_bytes(&entry, &checksum, sizeof checksum);
  text_add_bytes(&entry, &key, sizeof key);
  bytes_add_block(&entry, facts.at, facts.left);
  text_add_bytes(&entry, payload.at, payload.left);
  checksum = digest_bytes(entry.items + sizeof checksum, entry.count - sizeof checksum);
  memcpy(entry.items, &checksum, sizeof checksum);

  char *path = entry_path(cache, key);
  sigset_t before = signals_hold();
  bool stored = entry.count > cache->capacity || replace_file(path, &entry);
  if (stored)
    eviction_note_growth(cache->folder, entry.count, cache->capacity);
  else
    error_set(error, "cannot write to the cache in %s: %s", cache->folder, strerror(errno));
  signals_release(&before);
  free(path);
  vec_free(&entry);
  return stored;
}
