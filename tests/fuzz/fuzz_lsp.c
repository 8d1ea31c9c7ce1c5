/* Fuzzes what the language server does with a client's bytes. Each input is a stream of frames,
 * and each frame serves as a URI and as an edit. Its seeds are in lsp/. */
#include <assert.h>

#include "tool/lsp/buffer.h"
#include "tool/lsp/framing.h"
#include "tool/lsp/uri.h"
#include "tool/query/spelling.h"

static void check_position(Buffer *buffer, Position position) {
  SourcePlace place = {0};
  Range back;
  if (!buffer_place(buffer, position, &place)) return;
  bool unchanged = buffer_range(buffer, place, 1, &back);
  assert(unchanged && back.start.line == position.line);
  SourceLine line = source_line(&buffer->analysed, place.line);
  Span chain = spelling_chain(line, spelling_name_at(line, place.column));
  assert(chain.first + chain.count <= line.length);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Text input = {0}, body = {0};
  Buffer buffer = {.encoding = (Encoding)(size % 3)};
  text_add_bytes(&input, data, size);
  text_add_bytes(&buffer.analysed.text, data, size);
  source_index(&buffer.analysed);
  buffer_edit(&buffer, NULL, text_string(&input));
  while (frame_take(&input, &body) != FRAME_INCOMPLETE) {
    free(uri_to_path(text_string(&body)));
    Range range = {{body.count % 5, body.count % 7}, {input.count % 5, input.count % 7}};
    buffer_edit(&buffer, &range, text_string(&body));
    for (uint32_t at = 0; at < 128; at++) check_position(&buffer, (Position){at / 16, at % 16});
  }
  buffer_free(&buffer);
  vec_free(&input);
  vec_free(&body);
  return 0;
}
