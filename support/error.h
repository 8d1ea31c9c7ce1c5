/* The reason why an operation failed, as a sentence for the user. */
#ifndef CPA_SUPPORT_ERROR_H
#define CPA_SUPPORT_ERROR_H

#include "support/text.h"

typedef struct {
  char message[2048];
} Error;

void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the message and gives false, for `return fail(error, ...)`. */
#define fail(...) (error_set(__VA_ARGS__), false)

#endif
