/* What libclang is told for one command line. */
#include "tests/unit/testing.h"

#include <string.h>
#include <unistd.h>

#include "analysis/commands/dropped.h"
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
  check_split("-Ifred's -c", "-Ifred's|-c", "-Ifreds -c");
  check_split("-Ifred's -Ijames'/x", "-Ifred's|-Ijames'/x", "-Ifreds -Ijames/x");
  check_split("-Ifred's '-DA=b c'", "-Ifred's|-DA=b c", "-Ifreds -DA=b|c");
  check_split("-D'A=b -c' -I'my dir'/x a'b c'd", "-DA=b -c|-Imy dir/x|ab cd",
              "-DA=b -c|-Imy dir/x|ab cd");
}

static void splits_words_as_windows_does(void **state) {
  (void)state;
  Words words = {0};
  words_split_windows("a\\b \"c d\\\\\" e\\\"f it's \"g\"\"h\" i\\", &words);
  check_words(&words, NULL, "a\\b|c d\\|e\"f|it's|g\"h|i\\");
  words_free(&words);
}

static Words warnings_of(const Invocation *invocation, Remarks *remarks) {
  Diagnostics *all = remarks->diagnostics;
  diagnostics_append(all, &invocation->problems);
  for (StringId flag = 1; flag < strings_count(&remarks->dropped); flag++)
    dropped_flag_check(strings_get(&remarks->dropped, flag), all);
  diagnostics_normalise(all);
  Words warnings = {0};
  vec_each (diagnostic, all) {
    if (diagnostic->severity == SEVERITY_NOTE) continue;
    const char *flag = word_after(diagnostic->message, "the flag ");
    vec_push(&warnings, flag ? format_string("%.*s", (int)strcspn(flag, " "), flag)
                             : alloc_string(diagnostic->code));
  }
  return warnings;
}

/* Compares what the line adds to the arguments that every parse has. `warned` has each ignored
 * flag, and the code of each other warning or error. */
static void check_warned(const char *home, const char *text, const char *target,
                         const char *expected, const char *warned) {
  Words line = {0}, base = {0};
  assert_true(words_split_shell(text, &line));
  Invocations invocations = {0};
  Compilers compilers = {0};
  vec_push(&invocations, invocation_parse(home, "a.c", &line, &compilers));
  CommandList list = {0};
  Remarks remarks = {.diagnostics = &list.diagnostics};
  vec_push(&list.commands, invocation_command(invocations.items, invocations.items->file,
                                              &(HeaderBuilds){0}, &remarks));
  const CompileCommand *command = list.commands.items;
  assert_string_equal(command->target, target);
  assert_string_equal(vec_last(&command->arguments), "-U_FORTIFY_SOURCE");
  commands_base_arguments(target, &base);
  Words added = {.items = command->arguments.items + base.count,
                 .count = command->arguments.count - base.count - 1};
  check_words(&added, home, expected);
  Words warnings = warnings_of(invocations.items, &remarks);
  check_words(&warnings, home, warned);
  words_free(&warnings);
  strings_free(&remarks.dropped);
  command_list_free(&list);
  invocations_free(&invocations);
  compilers_free(&compilers);
  words_free(&base);
  words_free(&line);
}

static void check_line(const char *home, const char *text, const char *target,
                       const char *expected) {
  check_warned(home, text, target, expected, "");
}

static void looks_past_launchers(void **state) {
  static const char *const lines[] = {
      "ccache distcc gcc -DA -c a.c",
      "/usr/bin/sccache /usr/bin/clang-19 -DA -c a.c",
      "distcc -DA -c a.c",
      "env -i LANG=C CC=g++ nice -n 5 cc -DA -c a.c",
      "/bin/bash ../libtool --tag=CC --mode=compile gcc -DA -c a.c",
      "mkdir -p out && gcc -DB -c b.c && gcc -DA -c a.c > log 2>&1; touch -DC",
      "sh -c 'gcc -DA -c a.c || exit 1'",
  };
  for (size_t i = 0; i < COUNT_OF(lines); i++) check_line(*state, lines[i], "", "-DA");
  check_warned(*state, "cmake -E env X=1 mycompiler -DA -c a.c", "", "-DA", "unknown-compiler");
  check_warned(*state, "vendorc -DA -o gcc a.c", "", "-DA", "odd-command");
  write_text("sub/x", "");
  check_line(*state, "cd sub && cc -I. -c ../a.c", "", "-I|~/sub");
  check_line(*state, "CPATH=x:/y C_INCLUDE_PATH=z cc -Iw a.c", "",
             "-I|~/w|-I|~/x|-I|/y|-isystem|~/z");
}

static void keeps_what_affects_parsing(void **state) {
  check_line(*state, "gcc -D A=1 -UB --define-macro=C -Wp,-DD,-MMD,a.d -Xpreprocessor -DE a.c", "",
             "-DA=1|-UB|-DC|-DD|-DE");
  check_line(*state, "gcc -I inc -isystem/s -iquote . -I=/x --sysroot=r a.c", "",
             "-I|~/inc|-isystem|/s|-iquote|~|-I|=/x|--sysroot|~/r");
  check_line(*state, "gcc --std=gnu99 -std=c++17 -O2 -O9 -fshort-enums -fno-common -fopenmp a.c",
             "", "-std=gnu99|-O2|-O3|-fshort-enums|-fno-common|-D_OPENMP=201511");
  check_line(*state, "gcc -iprefix p/ -iwithprefix a -iwithprefixbefore b -iwithsysroot c a.c", "",
             "-idirafter|~/p/a|-I|~/p/b|-iwithsysroot|/c");
  check_line(*state, "icx -xHost -qopenmp -ipo -fp-model precise a.c", "",
             "-march=native|-D_OPENMP=201511");
}

static void reads_long_spellings(void **state) {
  check_line(*state,
             "gcc --std c2x --ansi --undefine-macro A --include-directory i --optimize=2 "
             "--include-prefix=p/ --include-with-prefix q --no-standard-includes --signed-char "
             "--warn-all --no-strict-aliasing --for-linker -DB --output a.o --compile a.c",
             "", "-std=c2x|-ansi|-UA|-I|~/i|-O2|-idirafter|~/p/q|-nostdinc|-fsigned-char");
  check_line(*state, "arm-elf-gcc --machine thumb --machine-cpu=x --machine=fpu=y -nostdinc a.c",
             "arm-elf", "-mthumb|-mcpu=x|-mfpu=y|-nostdinc");
}

static void reads_the_options_of_cl(void **state) {
  const char *x64 = "x86_64-pc-windows-msvc";
  check_line(*state, "cl.exe /nologo /DA /D B#1 -UC '/Iinc\\x' /W4 /Zi /EHsc /Foa.obj /c a.c", x64,
             "-D_MT|-DA|-DB=1|-UC|-I|~/inc/x");
  check_line(*state,
             "clang-cl-19 -MT /std:c11 /Zp2 /J /external:I e -imsvcm /FIf.h /clang:-fblocks "
             "/clang:-MF /clang:-Dd -Xclang -DX /O2 /MDd /TC /c -- a.c",
             x64,
             "-D_MT|-D_DLL|-D_DEBUG|-std=c11|-fpack-struct=2|-funsigned-char|-isystem|~/e|"
             "-isystem|~/m|-fblocks|-DX|-O2|-Xclang|-include|-Xclang|f.h");
  check_line(*state, "clang --driver-mode=cl -m32 /DA /Tc a.c /link /DEBUG", "i686-pc-windows-msvc",
             "-D_MT|-DA");
  check_line(*state, "/vc/Hostx64/arm64/CL.EXE /c a.c", "aarch64-pc-windows-msvc", "-D_MT");
  write_text("flags", "/Ia\\b /DA=\\\"it's\\\"");
  check_warned(*state, "cl @flags /Za /c a.c", x64, "-D_MT|-I|~/a/b|-DA=\"it's\"", "/Za");
}

static void drops_irrelevant_flags_silently(void **state) {
  check_line(*state,
             "gcc -Werror -Wlogical-op -pedantic-errors -MD -MF -Dx -MT -Iy -save-temps -g3 -flto "
             "-fconserve-stack --param -Dz -specs=nano.specs -fmodules -fmodules-cache-path=c "
             "-ftime-trace -mindirect-branch=thunk -fno-tree-vrp -Wl,-z,now -lm -o a.o a.c -D",
             "", "");
}

static void warns_of_other_flags(void **state) {
  check_warned(
      *state,
      "CCC_OVERRIDE_OPTIONS=+-DA gcc -fplugin=./p.so -Xclang -load -Xclang p.so -I- "
      "-fsso-struct=big-endian -ivfsoverlay -DB -mthumb -std=c3x -xO3 -fnew -fnew a.c",
      "", "",
      "-I-|-fnew|-fplugin=./p.so|-fplugin=p.so|-fsso-struct=big-endian|-ivfsoverlay|-mthumb|"
      "-std=c3x|-xO3|CCC_OVERRIDE_OPTIONS=+-DA");
  check_warned(*state, "avr-gcc -mint8 -nostdinc a.c", "avr", "-nostdinc", "-mint8");
  check_warned(*state, "sdcc -c a.c", "", "", "unknown-compiler");
  check_warned(*state, "rl78-elf-gcc -c a.c", "", "", "unknown-target");
}

static void keeps_only_harmless_values(void **state) {
  check_line(*state, "cc -imacros --driver-mode=x -include -- -include@f a.c", "",
             "-imacros|./--driver-mode=x|-Xclang|-include|-Xclang|./--|"
             "-Xclang|-include|-Xclang|./@f");
  check_line(*state, "cc -iprefix -- -iwithprefix x -I@f -isysroot -x -- -DA.c a.c", "",
             "-idirafter|~/--x|-I|~/@f|-isysroot|~/-x");
  check_warned(*state, "cc -D@f -U-x '-DA\n#pragma' -march=a/b -fno-builtin-a/b -fpack-struct=@f",
               "", "", "-D@f|-DA|-U-x|-fpack-struct=@f|-march=a/b");
}

static void keeps_only_harmless_targets(void **state) {
  check_warned(*state, "cc --target=x86_64-pc-linux-gnu/x a.c", "", "", "unknown-target");
  check_warned(*state, "cc --target=spirv64 a.c", "", "", "unknown-target");
  check_warned(*state, "'arm-a b-gcc' a.c", "", "", "unknown-target");
  check_warned(*state, "cc --target=amdgcn-amd-amdhsa -mcpu=native -nostdinc a.c",
               "riscv64-unknown-unknown", "-U__riscv|-D__AMDGCN__|-nostdinc", "unknown-target");
  check_warned(*state, "cc --target=m68k-amd-amdhsa -mcpu=native -nostdinc a.c",
               "m68k-unknown-unknown", "-nostdinc", "-mcpu=native");
  check_line(*state, "mips-nvidia-cuda12-gcc -nostdinc a.c", "mips-unknown-unknown", "-nostdinc");
}

static void reads_configuration_files(void **state) {
  write_text("etc/my.cfg", "\xef\xbb\xbf# -DNO\r\n-DA \\\r\n -I<CFGDIR>inc\r\n@more -MD -MF x\r\n");
  write_text("etc/more", "-Irelative --config=./last.cfg");
  write_text("etc/last.cfg", "# -DNO\r-DB\r");
  const char *expected = "-DA|-I|~/etc/inc|-I|~/relative|-DB|-UA";
  check_line(*state, "clang -UA --config etc/my.cfg a.c", "", expected);
  check_line(*state, "clang -UA --config=my.cfg --config-user-dir=etc a.c", "", expected);
  check_warned(*state, "clang --config my.cfg a.c", "", "", "ignored-flag");
  write_text("loop.cfg", "@loop.cfg @loop.cfg");
  check_warned(*state, "clang --config ./loop.cfg a.c", "", "", "ignored-flag");
  write_text("bin/clang", "");
  write_text("bin/clang.cfg", "-DC");
  write_text("bin/avr.cfg", "-nostdinc");
  check_line(*state, "bin/clang --target=avr a.c", "avr", "-DC|-nostdinc");
  check_line(*state, "bin/clang --no-default-config a.c", "", "");
}

static void check_specs(const char *home, const char *specs, const char *expected,
                        const char *warned) {
  write_text("my.specs", specs);
  check_warned(home, "gcc -specs my.specs -DOWN -static -Lx a.c", "", expected, warned);
}

static void reads_specs_files(void **state) {
  check_specs(*state,
              "*cc1:\r\n+ -DB\r\n\r\n# -DNO\r\n*cpp:\r\n-DA \\\r\n-DC\r\n\r\n*link:\r\n-DNO",
              "-DA|-DC|-DOWN|-DB", "");
  write_text("base", "*cpp:\n-DOLD\n");
  check_specs(*state, "%include <base>\n%rename cpp old\n%include_noerr <x>\n*cpp:\n-DNEW %(old)",
              "-DNEW|-DOLD|-DOWN", "");
  check_specs(*state,
              "*cpp:\n%{static:-DA} %{!static:-DB} %{p|L*:%{!r:-DC}} %{p:-DD;L*:-DE=%*;:-DF}",
              "-DA|-DC|-DE=x|-DOWN", "");
  check_specs(*state, "*cc1:\n%(cc1_cpu) %{v} -isystem include%s -MD", "-DOWN|-isystem|CLANG", "");
  check_specs(*state, "*cpp:\n-I %:getenv(A /b) -DA", "-I|~/%|-DA|-DOWN", "ignored-flag");
  check_specs(*state, "*cpp:\n-DA %(cpp) %(cpp)", "-DOWN", "ignored-flag");
  check_specs(*state, "%include <my.specs>\n%include <my.specs>", "-DOWN", "ignored-flag");
  check_warned(*state, "gcc --specs=absent.specs a.c", "", "", "ignored-flag");
}

static void knows_default_standards(void **state) {
  static const char *const cases[][2] = {
      {"gcc-15", "-std=gnu2x"},
      {"gcc-15 -std=c99", "-std=c99"},
      {"gcc14", ""},
      {"gcc-7.5", "-std=gnu11"},
      {"gcc48", "-std=gnu89"},
      {"clang-10", "-std=gnu11"},
      {"clang-15", ""},
      {"c99", "-std=c99"},
      {"/opt/rh/gcc-toolset-15/root/usr/bin/gcc", "-std=gnu2x"},
      {"linked/cc", "-std=gnu2x"},
  };
  write_text("linked/gcc-16", "");
  assert_int_equal(symlink("gcc-16", "linked/cc"), 0);
  write_text("plain/bin/avr-gcc", "");
  write_text("plain/lib/gcc/avr/9.1.0/x", "");
  write_text("plain/lib/gcc/avr/15.1.0/x", "");
  check_line(*state, "plain/bin/avr-gcc -nostdinc", "avr", "-std=gnu2x|-nostdinc");
  for (size_t i = 0; i < COUNT_OF(cases); i++) check_line(*state, cases[i][0], "", cases[i][1]);
}

static void expands_response_files(void **state) {
  write_text("outer", "\xef\xbb\xbf-DA\r\n@inner '-DC=1 2'\r\n");
  write_bytes("inner", "\xff\xfe-\0D\0B\0", 8);
  check_line(*state, "gcc @outer -DD a.c", "", "-DA|-DB|-DC=1 2|-DD");
  write_text("loop", "@loop @loop @loop");
  check_warned(*state, "gcc @loop @. -DA a.c", "", "-DA", "response-file");
}

static void reads_precompiled_headers_as_text(void **state) {
  const char *expected = "-Xclang|-include|-Xclang|~/pre.h";
  write_text("pre.h", "");
  check_line(*state, "gcc -Winvalid-pch -include pre.h a.c", "", expected);
  check_line(*state, "clang -include-pch pre.h.pch a.c", "", expected);
  check_line(*state,
             "clang -Xclang -include-pch -Xclang pre.h.pch -Xclang -include -Xclang pre.h a.c", "",
             expected);
  check_line(*state, "clang -Xclang -include-pch -Xclang x.pch -Xclang -include -Xclang pre.h a.c",
             "", expected);
}

static void takes_the_target_from_the_name(void **state) {
  static const char *const cases[][3] = {
      {"arm-none-eabi-gcc-12.2.1 -mcpu=cortex-m4 -mthumb -mthumb-interwork", "arm-none-eabi",
       "-fshort-enums|-mcpu=cortex-m4|-mthumb|"},
      {"ccache powerpc64le-linux-musl-cc -mtraceback=no", "powerpc64le-linux-musl", ""},
      {"x86_64-w64-mingw32-gcc-posix -m32 -mno-sse -mno-80387", "i686-w64-mingw32",
       "-fms-extensions|-mno-sse|"},
      {"riscv64-unknown-elf-gcc -march=rv32imac", "riscv32-unknown-elf", "-march=rv32imac|"},
      {"riscv-none-elf-gcc", "riscv32-none-elf", ""},
      {"avr-gcc.exe -mmcu=atmega8", "avr", "-mmcu=atmega8|"},
      {"aarch64-linux-android21-clang -mabi=lp64", "aarch64-linux-android21", ""},
      {"zig cc -target mips-linux-musl -EL", "mips-linux-musl", "-mlittle-endian|"},
      {"clang --target=thumbv7m-none-eabi", "thumbv7m-none-eabi", ""},
      {"riscv64-unknown-elf-gcc -mabi=ilp32", "riscv32-unknown-elf", "-mabi=ilp32|"},
      {"x86_64-linux-muslx32-gcc -mx32 -m64", "x86_64-linux-musl", ""},
      {"zig cc -target aarch64-linux-musl.1.2", "aarch64-linux-musl", ""},
      {"emcc -s MEMORY64=1 -sASSERTIONS", "wasm64-unknown-emscripten", "-DEMSCRIPTEN|"},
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
  check_warned(*state, "xtensa-esp32-elf-gcc -mlongcalls -nostdinc", "riscv32-unknown-elf",
               "-U__riscv|-D__XTENSA__|-nostdinc", "unknown-target");
}

static void finds_the_headers_of_a_toolchain(void **state) {
  write_text("bare/bin/msp430-x-gcc", "");
  check_line(*state, "bare/bin/msp430-x-gcc a.c", "msp430-unknown",
             "-nostdlibinc|-idirafter|CLANG");
  write_text("bare/msp430-x/include/stdio.h", "");
  check_line(*state, "bare/bin/msp430-x-gcc a.c", "msp430-unknown",
             "-nostdlibinc|-idirafter|CLANG|-idirafter|~/bare/msp430-x/include");
  write_text("sdk/bin/mips-x-linux-gcc", "");
  write_text("sdk/mips-x-linux/sysroot/usr/include/stdio.h", "");
  check_line(*state, "sdk/bin/mips-x-linux-gcc a.c", "mips-unknown-linux",
             "--sysroot|~/sdk/mips-x-linux/sysroot");
  write_text("em/emcc", "");
  write_text("em/cache/sysroot/include/stdio.h", "");
  check_line(*state, "em/emcc a.c", "wasm32-unknown-emscripten",
             "-DEMSCRIPTEN|--sysroot|~/em/cache/sysroot|-iwithsysroot|/include/compat");
}

static void mends_arguments_once(void **state) {
  (void)state;
  Words arguments = {0};
  assert_true(words_split_shell("-march=nano -mfpu=vfp -DA", &arguments));
  assert_false(commands_mend_arguments("", "expected ';'", &arguments));
  assert_false(commands_mend_arguments("", "unknown type name 'nano_t'", &arguments));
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
  /* This machine's compilers and their versions must play no part. */
  if (setenv("PATH", "", 1) != 0 || unsetenv("EM_CACHE") != 0) return EXIT_FAILURE;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(splits_words),
      cmocka_unit_test(splits_words_as_windows_does),
      scratch_test(looks_past_launchers),
      scratch_test(keeps_what_affects_parsing),
      scratch_test(reads_long_spellings),
      scratch_test(reads_the_options_of_cl),
      scratch_test(drops_irrelevant_flags_silently),
      scratch_test(warns_of_other_flags),
      scratch_test(keeps_only_harmless_values),
      scratch_test(keeps_only_harmless_targets),
      scratch_test(reads_configuration_files),
      scratch_test(reads_specs_files),
      scratch_test(knows_default_standards),
      scratch_test(expands_response_files),
      scratch_test(reads_precompiled_headers_as_text),
      scratch_test(takes_the_target_from_the_name),
      scratch_test(finds_the_headers_of_a_toolchain),
      cmocka_unit_test(mends_arguments_once),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
