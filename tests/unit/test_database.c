/* Which commands a compilation database gives, and where its root is. */
#include "tests/unit/testing.h"

#include "analysis/commands/commands.h"

#define ENTRY_IN(directory, file, command)                                                         \
  "{\"directory\": \"" directory "\", \"file\": \"" file "\", \"command\": \"" command "\"},"
#define ENTRY(file, command) ENTRY_IN(".", file, command)

static const char *relative(const char *path, const char *home) {
  const char *inside = word_after(path, home);
  return inside ? inside + (*inside == '/') : path;
}

/* `expected` has "file>output " for each command, then "code:file " for each diagnostic. */
static void check_list(const char *home, const char *json, const char *expected) {
  write_text("compile_commands.json", json);
  CommandList list;
  Error error;
  if (!commands_from_database(".", &list, &error)) fail_msg("%s", error.message);
  Text text = {0};
  vec_each (command, &list.commands) {
    text_printf(&text, "%s>%s ", relative(command->file, home), relative(command->output, home));
  }
  vec_each (diagnostic, &list.diagnostics) {
    text_printf(&text, "%s:%s ", diagnostic->code, relative(diagnostic->file, home));
  }
  assert_string_equal(text_string(&text), expected);
  vec_free(&text);
  command_list_free(&list);
}

static void drops_repeats_in_any_order(void **state) {
#define FIRST ENTRY("b.c", "cc -Iinc -g -c b.c -o z.o")
#define SAME ENTRY_IN("sub", "../b.c", "gcc -I../inc -Wall -c ../b.c -o ../y.o")
#define OTHERS ENTRY("b.c", "cc -DX -c b.c -o x.o") ENTRY("a.c", "cc -c a.c")
  check_list(*state, "[" FIRST SAME OTHERS "]", "a.c> b.c>x.o b.c>y.o ");
  check_list(*state, "[" OTHERS SAME FIRST "]", "a.c> b.c>x.o b.c>y.o ");
}

static void uses_inner_steps_only_alone(void **state) {
  check_list(*state,
             "[" ENTRY("a.c", "clang -cc1 -DX -main-file-name a.c -x c a.c -o inner.o")
                 ENTRY("a.c", "python3 count.py a.c") ENTRY("a.c", "clang -c a.c -o a.o")
                     ENTRY("b.c", "clang -cc1 -x c b.c -o b.o") "]",
             "a.c>a.o b.c>b.o odd-command:a.c ");
}

static void takes_every_source_of_a_command(void **state) {
  check_list(*state, "[" ENTRY("a.c", "cc a.c b.c c.S -o program") "]", "a.c> b.c> ");
}

static void leaves_out_what_is_not_c(void **state) {
  check_list(
      *state,
      "[" ENTRY("a.inc", "cc -x c -c a.inc") ENTRY("b.S", "cc -c b.S") ENTRY("c.c", "g++ -c c.c")
          ENTRY("d.c", "cc -xc++ -c d.c") ENTRY("e.c", "cc -E e.c") ENTRY("f.o", "cc f.o")
              ENTRY("g.c", "cc -x c-header -c g.c") ENTRY("h.c", "cc h.c -x none")
                  ENTRY("all", "") "]",
      "a.inc> h.c> skipped-entry:b.S skipped-entry:c.c skipped-entry:d.c skipped-entry:e.c ");
}

static void reports_bad_entries_and_goes_on(void **state) {
  check_list(*state, "[7," ENTRY("a.c", "cc @absent a.c") ENTRY("b.c", "cc 'b.c") "]",
             "a.c> bad-entry: response-file:a.c bad-entry:b.c ");
}

static void warns_of_commands_that_cannot_have_run(void **state) {
  check_list(*state, "[" ENTRY("a.c", "") ENTRY("b.c", "cc -c b.c\u00a0-DX") "]",
             "a.c> b.c> odd-command:a.c odd-command:b.c ");
}

static void takes_the_language_from_cl(void **state) {
  check_list(*state,
             "[" ENTRY("a.inc", "cl /c a.inc /TC") ENTRY("b.c", "cl /c b.c /TP")
                 ENTRY("c.inc", "cl /c /Tcc.inc") ENTRY("d.c", "cl /TC /c /Tp d.c")
                     ENTRY("e.c", "cl /P e.c")
                         ENTRY("f.c", "C:\\\\cl.exe /Fox\\\\f.obj /c f.c") "]",
             "a.inc> c.inc> f.c>x/f.obj no-target-headers: skipped-entry:b.c skipped-entry:d.c "
             "skipped-entry:e.c ");
}

static void reads_lone_surrogates(void **state) {
  check_list(*state,
             "[" ENTRY("a\\udce9.c", "cc") ENTRY("b\\ud83d\\udce9.c", "cc")
                 ENTRY("c\\uD800.c", "cc") ENTRY("d\\\\udce9.c", "cc") "]",
             "a\xe9.c> b\U0001f4e9.c> c\ufffd.c> d\\udce9.c> ");
}

static void names_the_cause_of_failure(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {" \n", "db.json is empty"},
      {"[]", "db.json has no C file to analyse"},
      {"{}", "db.json:1:1: not a compilation database: expected a JSON array"},
      {"[\n{\"file\": a}]", "db.json:2:10: not a compilation database: invalid JSON"},
      {"[{\"\\udce9\": a}]", "db.json:1:13:"},
      {"[{},", "cut short"},
      {"[{} {}]", "expected , or ]"},
      {"[][]", "text after"},
      {"[{}]", "entry 1 of the database is unusable: it has no \"file\""},
      {"[{\"file\": \"a.c\"}]", "neither"},
      {"[{\"file\": \"a.c\", \"directory\": 1}]", "\"directory\" is not a string"},
      {"[{\"file\": \"a.c\", \"arguments\": [1]}]", "\"arguments\" is not a string"},
      {"[" ENTRY("a.cc", "c++ -c a.cc") "]", "a.cc is left out"},
  };
  CommandList list;
  Error error;
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    write_text("db.json", cases[i][0]);
    assert_false(commands_from_database("db.json", &list, &error));
    assert_contains(error.message, cases[i][1]);
  }
  assert_false(commands_from_database(".", &list, &error));
  assert_contains(error.message, ". has no compile_commands.json");
}

static void lists_the_files_that_it_read(void **state) {
  write_text("outer", "@inner");
  write_text("inner", "--config ./x.cfg -specs=y.specs");
  write_text("x.cfg", "");
  write_text("y.specs", "");
  write_text("db", "[" ENTRY("a.c", "cc @outer a.c") ENTRY("b.S", "cc @outer @absent b.S") "]");
  static const char *const names[] = {"db", "inner", "outer", "x.cfg", "y.specs"};
  CommandList list;
  Error error;
  assert_true(commands_from_database("db", &list, &error));
  assert_int_equal(list.files_read.count, COUNT_OF(names));
  for (size_t i = 0; i < COUNT_OF(names); i++)
    assert_string_equal(relative(list.files_read.items[i], *state), names[i]);
  command_list_free(&list);
}

static void check_root(const char *home, const char *path, const char *json, const char *expected) {
  write_text(path, json);
  CommandList list;
  Error error;
  assert_true(commands_from_database(path, &list, &error));
  assert_string_equal(relative(list.root, home), expected);
  command_list_free(&list);
}

static void chooses_the_root(void **state) {
  const char *beside = "[" ENTRY("../p/src/a.c", "cc -c") ENTRY("generated.c", "cc -c") "]";
  check_root(*state, "p/db", "[" ENTRY("src/a.c", "cc -c") "]", "p");
  check_root(*state, "p/build/db", "[" ENTRY("../src/a.c", "cc -c") "]", "p");
  check_root(*state, "p/db", "[" ENTRY("/none/src/a.c", "cc -c") "]", "/none/src");
  check_root(*state, "out/db", beside, "");
  write_text("p/CMakeLists.txt", "");
  write_text("p/src/CMakeLists.txt", "");
  check_root(*state, "out/db", beside, "p");
  check_root(*state, "q/db", "[" ENTRY_IN("src", "a.c", "cc -c") "]", "q/src");
  write_text("q/Makefile", "");
  check_root(*state, "q/db", "[" ENTRY_IN("src", "a.c", "cc -c") "]", "q");
}

static void makes_commands_for_files(void **state) {
  Words files = {0}, flags = {0};
  assert_true(words_split_shell("src/b.c src/a.c ./src/b.c", &files));
  words_add(&flags, "-DX");
  CommandList list;
  Error error;
  write_text("src/b.c", "");
  assert_false(commands_from_files(&files, &flags, &list, &error));
  assert_string_equal(error.message, "cannot read src/a.c: No such file or directory");
  write_text("src/a.c", "");
  assert_true(commands_from_files(&files, &flags, &list, &error));
  assert_string_equal(list.root, *state);
  assert_int_equal(list.commands.count, 2);
  assert_string_equal(relative(list.commands.items[0].file, *state), "src/a.c");
  assert_true(words_contain(&list.commands.items[1].arguments, "-DX"));
  command_list_free(&list);
  words_free(&files);
  words_free(&flags);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      scratch_test(drops_repeats_in_any_order),
      scratch_test(uses_inner_steps_only_alone),
      scratch_test(takes_every_source_of_a_command),
      scratch_test(leaves_out_what_is_not_c),
      scratch_test(reports_bad_entries_and_goes_on),
      scratch_test(names_the_cause_of_failure),
      scratch_test(warns_of_commands_that_cannot_have_run),
      scratch_test(lists_the_files_that_it_read),
      scratch_test(takes_the_language_from_cl),
      scratch_test(reads_lone_surrogates),
      scratch_test(chooses_the_root),
      scratch_test(makes_commands_for_files),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
