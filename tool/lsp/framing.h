/* Cuts the protocol's byte stream into messages, each announced by a Content-Length header. */
#ifndef CPA_TOOL_LSP_FRAMING_H
#define CPA_TOOL_LSP_FRAMING_H

#include "support/text.h"

typedef enum {
  FRAME_INCOMPLETE, /* More input is needed. */
  FRAME_MESSAGE,
  FRAME_MALFORMED, /* A header that cannot be used was dropped. */
} FrameStatus;

/* Moves the first message's content from `input` to `body`. Whatever precedes a Content-Length
 * header is skipped, so the stream recovers from stray bytes. */
FrameStatus frame_take(Text *input, Text *body);

#endif
