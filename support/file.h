/* Reading whole files. */
#ifndef CPA_SUPPORT_FILE_H
#define CPA_SUPPORT_FILE_H

#include "support/error.h"

/* Replaces `contents` with the file's bytes. */
bool file_read(const char *path, Text *contents, Error *error);
/* The same as UTF-8: drops a byte-order mark, and converts UTF-16 and UTF-32. */
bool file_read_text(const char *path, Text *contents, Error *error);

#endif
