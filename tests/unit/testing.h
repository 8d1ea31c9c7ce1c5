/* cmocka with the headers that it needs first, and a scratch folder for tests that use files. */
#ifndef CPA_TESTS_UNIT_TESTING_H
#define CPA_TESTS_UNIT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* support/error.h has a macro of this name. */
#undef fail
#undef fail_msg
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))

#include "support/error.h"

/* A test that runs in an empty folder of its own, whose absolute path is `*state`. */
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

int scratch_enter(void **state);
int scratch_leave(void **state);

/* Both create the folders that `path` needs. */
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

void assert_contains(const char *text, const char *part);

#endif
