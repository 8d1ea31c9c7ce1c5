/* Writing text in blocks. */
#include "support/stream.h"

#include <errno.h>

enum { BLOCK_SIZE = 1 << 16 };

static void write_text(Stream *stream) {
  Text *text = &stream->text;
  if (text->count && !stream->failure &&
      fwrite(text->items, 1, text->count, stream->file) != text->count)
    stream->failure = errno ? errno : EIO;
  text_truncate(text, 0);
}

void stream_drain(Stream *stream) {
  if (stream->text.count >= BLOCK_SIZE) write_text(stream);
}

bool stream_finish(Stream *stream) {
  write_text(stream);
  vec_free(&stream->text);
  if (stream->failure) errno = stream->failure;
  return !stream->failure;
}
