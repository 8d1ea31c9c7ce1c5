/* What libclang is told for one command line. */
#include "tests/unit/testing.h"

#include <string.h>

#include "analysis/commands/invocation.h"

/* The words with `|` between them, `~` for the folder `home` and CLANG for clang's headers. */
static void check_words(const Words *words, const char *home, const char *expected) {
  Text text = {0};
  vec_each (word, words) {
    const char *inside = home ? word_after(*word, home) : NULL;
    text_printf(&text, "%s%s%s", word == words->items ? "" : "|", inside ? "~" : "",
                inside                     ? inside
                : strstr(*word, "/clang/") ? "CLANG"
                                           : *word);
  }
  assert_string_equal(text_string(&text), expected);
  vec_free(&text);
}

static void check_split(const char *text, const char *by_shell, const char *as_response_file) {
  Words words = {0};
  assert_int_equal(words_split_shell(text, &words), by_shell != NULL);
  if (by_shell) check_words(&words, NULL, by_shell);
  words_free(&words);
  words_split_response(text, &words);
  check_words(&words, NULL, as_response_file);
  words_free(&words);
}

static void splits_words(void **state) {
  (void)state;
  check_split(" a\t'b c'\r\n\"d\"e '' ", "a|b c|de|", "a|b c|de|");
  check_split("-DA=\\\"x\\ y\\\" \"\\\"\\n\\$\"", "-DA=\"x y\"|\"\\n$", "-DA=\"x y\"|\"n$");
  check_split("'a\\b'", "a\\b", "ab");
  check_split("a \\\n b\\\r\nc\\", "a|bc\\", "a|b\r|c\\");
  check_split("a; b;c ';'", "a|;|b;c|;", "a;|b;c|;");
  check_split("a 'b", NULL, "a|b");
}

/* Compares what the line adds to the arguments that every parse has. */
static void check_line(const char *home, const char *text, const char *target,
                       const char *expected) {
  Words line = {0}, base = {0};
  assert_true(words_split_shell(text, &line));
  Invocations invocations = {0};
  vec_push(&invocations, invocation_parse(home, "a.c", &line));
  CommandList list = {0};
  vec_push(&list.commands, invocation_command(invocations.items, invocations.items->file,
                                              &(HeaderBuilds){0}, &list.diagnostics));
  const CompileCommand *command = list.commands.items;
  assert_string_equal(command->target, target);
  assert_string_equal(vec_last(&command->arguments), "-U_FORTIFY_SOURCE");
  commands_base_arguments(target, &base);
  Words added = {.items = command->arguments.items + base.count,
                 .count = command->arguments.count - base.count - 1};
  check_words(&added, home, expected);
  command_list_free(&list);
  invocations_free(&invocations);
  words_free(&base);
  words_free(&line);
}

static void looks_past_launchers(void **state) {
  static const char *const lines[] = {
      "ccache distcc gcc -DA -c a.c",
      "/usr/bin/sccache /usr/bin/clang-19 -DA -c a.c",
      "distcc -DA -c a.c",
      "env -i LANG=C CC=g++ nice -n 5 cc -DA -c a.c",
      "/bin/bash ../libtool --tag=CC --mode=compile gcc -DA -c a.c",
      "cmake -E env X=1 mycompiler -DA -c a.c",
      "mkdir -p out && gcc -DB -c b.c && gcc -DA -c a.c > log 2>&1; touch -DC",
      "sh -c 'gcc -DA -c a.c || exit 1'",
      "vendorc -DA -o gcc a.c",
  };
  for (size_t i = 0; i < COUNT_OF(lines); i++) check_line(*state, lines[i], "", "-DA");
  write_text("sub/x", "");
  check_line(*state, "cd sub && cc -I. -c ../a.c", "", "-I|~/sub");
  check_line(*state, "CPATH=x:/y C_INCLUDE_PATH=z cc -Iw a.c", "",
             "-I|~/w|-I|~/x|-I|/y|-isystem|~/z");
}

static void keeps_what_affects_parsing(void **state) {
  check_line(*state, "gcc -D A=1 -UB --define-macro=C -Wp,-DD,-MMD,a.d -Xpreprocessor -DE a.c", "",
             "-DA=1|-UB|-DC|-DD|-DE");
  check_line(*state, "gcc -I inc -isystem/s -iquote . -I- -I=/x --sysroot=r a.c", "",
             "-I|~/inc|-isystem|/s|-iquote|~|-I|=/x|--sysroot|~/r");
  check_line(*state, "gcc --std=gnu99 -std=c++17 -O2 -O9 -fshort-enums -fno-common -fopenmp a.c",
             "", "-std=gnu99|-O2|-O3|-fshort-enums|-fno-common|-D_OPENMP=201511");
  check_line(*state, "cl.exe /nologo /DA /Iinc /c a.c", "", "-DA|-I|~/inc");
}

static void drops_everything_else(void **state) {
  check_line(*state,
             "gcc -Werror -Wlogical-op -pedantic-errors -MD -MF -Dx -MT -Iy -save-temps -g3 -flto "
             "-fconserve-stack --param -Dz -specs=nano.specs -fplugin=./p.so -Xclang -load "
             "-Xclang p.so -fmodules -ftime-trace -mindirect-branch=thunk -mthumb -o a.o a.c -D",
             "", "");
}

static void expands_response_files(void **state) {
  write_text("outer", "\xef\xbb\xbf-DA\r\n@inner '-DC=1 2'\r\n");
  write_bytes("inner", "\xff\xfe-\0D\0B\0", 8);
  check_line(*state, "gcc @outer -DD a.c", "", "-DA|-DB|-DC=1 2|-DD");
  write_text("loop", "@loop @loop @loop");
  check_line(*state, "gcc @loop @. -DA a.c", "", "-DA");
}

static void reads_precompiled_headers_as_text(void **state) {
  const char *expected = "-Xclang|-include|-Xclang|~/pre.h";
  write_text("pre.h", "");
  check_line(*state, "gcc -Winvalid-pch -include pre.h a.c", "", expected);
  check_line(*state, "clang -include-pch pre.h.pch a.c", "", expected);
  check_line(*state,
             "clang -Xclang -include-pch -Xclang pre.h.pch -Xclang -include -Xclang pre.h a.c", "",
             expected);
}

static void takes_the_target_from_the_name(void **state) {
  static const char *const cases[][3] = {
      {"arm-none-eabi-gcc-12.2.1 -mcpu=cortex-m4 -mthumb -mthumb-interwork", "arm-none-eabi",
       "-fshort-enums|-mcpu=cortex-m4|-mthumb|"},
      {"ccache powerpc64le-linux-musl-cc -mtraceback=no", "powerpc64le-linux-musl", ""},
      {"x86_64-w64-mingw32-gcc-posix -m32 -mno-sse -mno-80387", "i686-w64-mingw32", "-mno-sse|"},
      {"riscv64-unknown-elf-gcc -march=rv32imac", "riscv32-unknown-elf", "-march=rv32imac|"},
      {"riscv-none-elf-gcc", "riscv32-none-elf", ""},
      {"avr-gcc.exe -mmcu=atmega8", "avr", "-mmcu=atmega8|"},
      {"aarch64-linux-android21-clang -mabi=lp64", "aarch64-linux-android21", ""},
      {"zig cc -target mips-linux-musl -EL", "mips-linux-musl", "-EL|"},
      {"clang --target=thumbv7m-none-eabi", "thumbv7m-none-eabi", ""},
      {"xtensa-esp32-elf-gcc -mlongcalls", "riscv32-esp32-elf", "-U__riscv|-D__XTENSA__|"},
      {"musl-gcc", "", ""},
      {"afl-clang", "", ""},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    char *line = format_string("%s -nostdinc -c a.c", cases[i][0]);
    char *expected = format_string("%s-nostdinc", cases[i][2]);
    check_line(*state, line, cases[i][1], expected);
    free(expected);
    free(line);
  }
}

static void finds_the_headers_of_a_toolchain(void **state) {
  write_text("bare/bin/msp430-x-gcc", "");
  check_line(*state, "bare/bin/msp430-x-gcc a.c", "msp430-x", "-nostdlibinc|-idirafter|CLANG");
  write_text("bare/msp430-x/include/stdio.h", "");
  check_line(*state, "bare/bin/msp430-x-gcc a.c", "msp430-x",
             "-nostdlibinc|-idirafter|CLANG|-idirafter|~/bare/msp430-x/include");
  write_text("sdk/bin/mips-x-linux-gcc", "");
  write_text("sdk/mips-x-linux/sysroot/usr/include/stdio.h", "");
  check_line(*state, "sdk/bin/mips-x-linux-gcc a.c", "mips-x-linux",
             "--sysroot|~/sdk/mips-x-linux/sysroot");
}

static void mends_arguments_once(void **state) {
  (void)state;
  Words arguments = {0};
  assert_true(words_split_shell("-march=nano -mfpu=vfp -DA", &arguments));
  assert_false(commands_mend_arguments("", "expected ';'", &arguments));
  assert_false(commands_mend_arguments("", "'absent.h' file not found", &arguments));
  assert_true(commands_mend_arguments("", "unknown target CPU 'nano'", &arguments));
  check_words(&arguments, NULL, "-mfpu=vfp|-DA");
  assert_true(commands_mend_arguments("", NULL, &arguments));
  assert_false(commands_mend_arguments("", NULL, &arguments));
  assert_true(commands_mend_arguments("", "'omp.h' file not found", &arguments));
  assert_false(commands_mend_arguments("", "'omp.h' file not found", &arguments));
  words_free(&arguments);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(splits_words),
      scratch_test(looks_past_launchers),
      scratch_test(keeps_what_affects_parsing),
      scratch_test(drops_everything_else),
      scratch_test(expands_response_files),
      scratch_test(reads_precompiled_headers_as_text),
      scratch_test(takes_the_target_from_the_name),
      scratch_test(finds_the_headers_of_a_toolchain),
      cmocka_unit_test(mends_arguments_once),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
