/* A growable byte string, kept NUL-terminated. A zeroed one is empty; vec_free releases it. */
#ifndef CPA_SUPPORT_TEXT_H
#define CPA_SUPPORT_TEXT_H

#include <stdarg.h>

#include "support/vec.h"

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef VEC(char) Text;

void text_add_bytes(Text *text, const void *bytes, size_t size);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char character);
void text_add_number(Text *text, int64_t number);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_truncate(Text *text, uint32_t length);
/* Hands the string to the caller, who frees it, and leaves `text` empty. */
char *text_release(Text *text);

static inline const char *text_string(const Text *text) { return text->count ? text->items : ""; }

/* A formatted string that the caller frees. */
char *format_string(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
