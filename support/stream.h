/* Large output that is built as text and written out in blocks. Start one as `{.file = file}`. */
#ifndef CPA_SUPPORT_STREAM_H
#define CPA_SUPPORT_STREAM_H

#include <stdio.h>

#include "support/text.h"

typedef struct {
  Text text; /* What has not been written yet. */
  FILE *file;
  int failure; /* The errno of the first write that failed. */
} Stream;

/* Writes the text out once there is enough of it. Call it between records. */
void stream_drain(Stream *stream);
/* Writes the rest and releases the text. False, with errno set, if any write failed. */
bool stream_finish(Stream *stream);

#endif
