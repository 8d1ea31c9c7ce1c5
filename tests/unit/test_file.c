/* Reading files and pipes, in every encoding. */
#include "tests/unit/testing.h"

#include <sys/wait.h>
#include <unistd.h>

#include "support/file.h"

#define assert_decodes(bytes, expected) check_decoding(bytes, sizeof(bytes) - 1, expected)

static void check_decoding(const char *bytes, size_t size, const char *expected) {
  Text text = {0};
  Error error;
  write_bytes("input", bytes, size);
  assert_true(file_read_text("input", &text, &error));
  assert_string_equal(text_string(&text), expected);
  assert_true(file_read("input", &text, &error));
  assert_int_equal(text.count, size);
  assert_memory_equal(text.items, bytes, size + 1);
  vec_free(&text);
}

static void decodes_every_encoding(void **state) {
  (void)state;
  assert_decodes("", "");
  assert_decodes("[\xe9", "[\xe9");
  assert_decodes("\xef\xbb\xbf[é", "[é");
  assert_decodes("\xff\xfe", "");
  assert_decodes("\xff\xfe[\0\xe9\0\x3d\xd8\x00\xde", "[é😀");
  assert_decodes("\xfe\xff\0[\0\xe9", "[é");
  assert_decodes("[\0\xe9\0", "[é");
  assert_decodes("\0[\0\xe9", "[é");
  assert_decodes("\xff\xfe\0\0[\0\0\0", "[");
  assert_decodes("\0\0\xfe\xff\0\0\0[", "[");
  assert_decodes("[\0\0\0]\0\0\0", "[]");
}

static void names_the_cause_of_failure(void **state) {
  (void)state;
  Text text = {0};
  Error error;
  assert_false(file_read("absent", &text, &error));
  assert_string_equal(error.message, "cannot read absent: No such file or directory");
  assert_false(file_read(".", &text, &error));
  assert_string_equal(error.message, "cannot read .: Is a directory");
  write_bytes("cut", "\xff\xfe[\0]", 5);
  assert_false(file_read_text("cut", &text, &error));
  assert_contains(error.message, "not valid UTF-16LE at byte 4");
  vec_free(&text);
}

static void reads_a_long_pipe(void **state) {
  (void)state;
  enum { CHARACTERS = 100000 };
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  pid_t writer = fork();
  if (writer == 0) {
    for (int i = 0; i < CHARACTERS; i++)
      if (write(ends[1], "x", 2) != 2) _exit(1);
    _exit(0);
  }
  close(ends[1]);
  char *path = format_string("/dev/fd/%d", ends[0]);
  Text text = {0};
  Error error;
  assert_true(file_read_text(path, &text, &error));
  assert_int_equal(text.count, CHARACTERS);
  assert_int_equal(waitpid(writer, NULL, 0), writer);
  close(ends[0]);
  free(path);
  vec_free(&text);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(decodes_every_encoding),
      scratch_test(names_the_cause_of_failure),
      cmocka_unit_test(reads_a_long_pipe),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
