/* Formatting of error messages. */
#include "support/error.h"

#include <stdio.h>

void error_set(Error *error, const char *format, ...) {
  Error formatted; /* The arguments may quote the old message. */
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
  va_end(arguments);
  *error = formatted;
}
