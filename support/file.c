/* Reading whole files, from disk or from a pipe, and decoding the encodings that editors save. */
#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_CHUNK = 1 << 16 };
/* A Text counts in 32 bits, and needs room for one more read. */
#define MAX_FILE_SIZE ((size_t)UINT32_MAX - 4 * (size_t)READ_CHUNK)

/* Gives 0, or the errno of the failure. */
static int read_to_end(int descriptor, Text *contents) {
  struct stat status;
  if (fstat(descriptor, &status) != 0) return errno;
  size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : READ_CHUNK;
  if (expected > MAX_FILE_SIZE) return EFBIG;
  vec_reserve(contents, expected + 2); /* The NUL, and a byte for the read that finds the end. */
  for (;;) {
    if (contents->count > MAX_FILE_SIZE) return EFBIG;
    if (contents->capacity - contents->count < 2)
      vec_reserve(contents, (size_t)contents->count + READ_CHUNK);
    ssize_t got = read(descriptor, contents->items + contents->count,
                       contents->capacity - contents->count - 1);
    if (got == 0) return 0;
    if (got > 0)
      contents->count += (uint32_t)got;
    else if (errno != EINTR)
      return errno;
  }
}

bool file_read(const char *path, Text *contents, Error *error) {
  text_truncate(contents, 0);
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return fail(error, "cannot read %s: %s", path, strerror(errno));
  int failure = read_to_end(descriptor, contents);
  (void)close(descriptor);
  text_truncate(contents, failure ? 0 : contents->count);
  return !failure || fail(error, "cannot read %s: %s", path, strerror(failure));
}

typedef struct {
  const char *name;
  const char *mark;
  uint32_t unit_size; /* Also the size of the mark. */
  uint32_t low_byte;  /* Where in a code unit its lowest byte lies. */
} WideEncoding;

/* UTF-32LE comes first, because its mark begins with that of UTF-16LE. */
static const WideEncoding wide_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4, 0},
    {"UTF-32BE", "\0\0\xfe\xff", 4, 3},
    {"UTF-16LE", "\xff\xfe", 2, 0},
    {"UTF-16BE", "\xfe\xff", 2, 1},
};

/* Without a mark, a wide encoding shows in the zero bytes around the first character, which is
 * ASCII in every format that is read here. */
static bool starts_like(const Text *bytes, const WideEncoding *encoding) {
  if (bytes->count < encoding->unit_size) return false;
  if (memcmp(bytes->items, encoding->mark, encoding->unit_size) == 0) return true;
  for (uint32_t i = 0; i < encoding->unit_size; i++)
    if ((bytes->items[i] != 0) != (i == encoding->low_byte)) return false;
  return true;
}

static bool convert_to_utf8(const char *path, const char *encoding, Text *contents, Error *error) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return fail(error, "cannot decode %s from %s: %s", path, encoding, strerror(errno));
  Text decoded = {0};
  char *in = contents->items;
  size_t in_left = contents->count;
  bool valid = true;
  while (valid && in_left) {
    char chunk[4096], *out = chunk;
    size_t out_left = sizeof chunk;
    valid = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1 || errno == E2BIG;
    text_add_bytes(&decoded, chunk, sizeof chunk - out_left);
  }
  (void)iconv_close(converter);
  size_t offset = contents->count - in_left;
  vec_free(contents);
  *contents = decoded;
  return valid || fail(error, "%s starts as %s text, but is not valid %s at byte %zu", path,
                       encoding, encoding, offset);
}

static void drop_byte_order_mark(Text *text) {
  static const char mark[] = "\xef\xbb\xbf";
  uint32_t size = sizeof mark - 1, dropped = 0;
  while (strncmp(text_string(text) + dropped, mark, size) == 0) dropped += size;
  if (!dropped) return;
  memmove(text->items, text->items + dropped, text->count - dropped);
  text_truncate(text, text->count - dropped);
}

bool file_read_text(const char *path, Text *contents, Error *error) {
  if (!file_read(path, contents, error)) return false;
  for (size_t i = 0; i < COUNT_OF(wide_encodings); i++) {
    if (!starts_like(contents, &wide_encodings[i])) continue;
    if (!convert_to_utf8(path, wide_encodings[i].name, contents, error)) return false;
    break;
  }
  drop_byte_order_mark(contents);
  return true;
}
