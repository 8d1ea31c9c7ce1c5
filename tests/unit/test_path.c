/* Joining and comparing file names. */
#include "tests/unit/testing.h"

#include <unistd.h>

#include "support/path.h"

static void check_and_free(char *path, const char *expected) {
  assert_string_equal(path, expected);
  free(path);
}

static void resolves_dots_and_slashes(void **state) {
  (void)state;
  check_and_free(path_resolve("/none/b", "./c//d/../e.c"), "/none/b/c/e.c");
  check_and_free(path_resolve("/none/b/", "/x/..y/"), "/x/..y");
  check_and_free(path_resolve("/none", "../../.."), "/");
  check_and_free(path_resolve("/", ""), "/");
  check_and_free(path_parent("/a/b"), "/a");
  check_and_free(path_parent("/a"), "/");
  check_and_free(path_parent("/"), "/");
  assert_string_equal(path_extension("a.b/c"), "");
  assert_string_equal(path_extension("a/c.h.gch"), "gch");
}

static void leaves_a_link_as_the_kernel_does(void **state) {
  write_text("real/deep/a.c", "");
  assert_int_equal(symlink("real/deep", "link"), 0);
  char *through = format_string("%s/link/a.c", (char *)*state);
  char *beside = format_string("%s/real/b.c", (char *)*state);
  check_and_free(path_resolve(*state, "link/a.c"), through);
  check_and_free(path_resolve(*state, "link/../b.c"), beside);
  assert_true(path_same_file(through, "real/deep/a.c"));
  assert_false(path_same_file(beside, beside));
  free(through);
  free(beside);
}

static void check_common(const char *folder, const char *path, const char *expected) {
  char *common = alloc_string(folder);
  path_keep_common(common, path);
  check_and_free(common, expected);
}

static void finds_common_folders(void **state) {
  (void)state;
  check_common("/a/b", "/a/b/c", "/a/b");
  check_common("/a/b/c", "/a/b", "/a/b");
  check_common("/a/lib", "/a/lib2", "/a");
  check_common("/a/lib2", "/a/lib", "/a");
  check_common("/a", "/b", "/");
  check_common("/a", "/", "/");
  check_common("/", "/a", "/");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(resolves_dots_and_slashes),
      scratch_test(leaves_a_link_as_the_kernel_does),
      cmocka_unit_test(finds_common_folders),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
