/* Notes, warnings and errors about the analysed program, gathered for the report. */
#ifndef CPA_SUPPORT_DIAGNOSTICS_H
#define CPA_SUPPORT_DIAGNOSTICS_H

#include "support/text.h"

/* An error makes the report incomplete. */
typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
  Severity severity;
  char *code, *message;
  char *file;    /* Empty when it is about no one file. */
  uint32_t line; /* 0 when it is about no one line. */
} Diagnostic;

typedef VEC(Diagnostic) Diagnostics;

void diagnose(Diagnostics *list, Severity severity, const char *code, const char *file,
              uint32_t line, const char *format, ...) PRINTF_LIKE(6, 7);
void diagnostics_append(Diagnostics *list, const Diagnostics *more);
/* Orders by file, line, code and message, and drops repeats. */
void diagnostics_normalise(Diagnostics *list);
bool diagnostics_have_error(const Diagnostics *list);
void diagnostics_free(Diagnostics *list);
const char *severity_name(Severity severity);

#endif
