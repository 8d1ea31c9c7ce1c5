/* Messages on standard error. */
#include "tool/cli/status.h"

#include <stdio.h>

#include "support/printable.h"
#include "support/strings.h"

enum { SHOWN_ERRORS = 20, SHOWN_OTHERS = 5 };

static void say(const char *prefix, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static void say(const char *prefix, const char *format, va_list arguments) {
  Text message = {0}, line = {0};
  text_vprintf(&message, format, arguments);
  text_add(&line, prefix);
  text_add_printable(&line, text_string(&message));
  text_add_char(&line, '\n');
  (void)fputs(line.items, stderr); /* There is nowhere left to report a failure. */
  vec_free(&message);
  vec_free(&line);
}

void cli_say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say("", format, arguments);
  va_end(arguments);
}

int cli_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say("cpa: error: ", format, arguments);
  va_end(arguments);
  return STATUS_UNUSABLE;
}

int cli_fail(const Error *error) { return cli_error("%s", error->message); }

int cli_usage_error(const char *command, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say("cpa: error: ", format, arguments);
  va_end(arguments);
  cli_say("Try `cpa %s%s--help`.", command, *command ? " " : "");
  return STATUS_UNUSABLE;
}

void cli_diagnostic(const Diagnostic *diagnostic) {
  Text place = {0};
  text_add(&place, *diagnostic->file ? diagnostic->file : "cpa");
  if (diagnostic->line) text_printf(&place, ":%u", diagnostic->line);
  cli_say("%s: %s: %s [%s]", place.items, severity_name(diagnostic->severity), diagnostic->message,
          diagnostic->code);
  vec_free(&place);
}

void cli_diagnostics(const Diagnostics *diagnostics, Severity severity) {
  uint32_t shown = severity == SEVERITY_ERROR ? SHOWN_ERRORS : SHOWN_OTHERS;
  Strings codes = {0};
  IdVec counts = {0};
  vec_each (diagnostic, diagnostics) {
    if (diagnostic->severity != severity) continue;
    StringId code = strings_intern(&codes, diagnostic->code);
    vec_pad(&counts, code + 1, 0);
    if (counts.items[code]++ < shown) cli_diagnostic(diagnostic);
  }
  for (StringId code = 0; code < counts.count; code++)
    if (counts.items[code] > shown)
      cli_say("cpa: %s: %u more like this in the report [%s]", severity_name(severity),
              counts.items[code] - shown, strings_get(&codes, code));
  strings_free(&codes);
  vec_free(&counts);
}
