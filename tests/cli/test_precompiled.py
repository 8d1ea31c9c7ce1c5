"""A unit is the same, byte for byte, whether or not the top of its file was precompiled."""
import json

import pytest

from cpa_testing import write_files, write_project
from frontend_testing import counts, listing

FILES = 4
COMMON = """#include <stdlib.h>
struct box { char tag; void *item; };
static inline void *unbox(struct box *box) { return box->item; }
"""
BODY = "void *get_N(struct box *box) { return unbox(box); }\n"


def lower_both_ways(cpa, status=0):
    """Gives how many prefixes were built, and how many files used one."""
    before = listing(cpa.folder)
    runs = [cpa("lower", ".", "--no-cache", "--stats", *options, text=False, status=status)
            for options in ([], ["--no-precompile"])]
    assert runs[0].stdout == runs[1].stdout and listing(cpa.folder) == before
    runs[0].stderr = runs[0].stderr.decode()
    return counts(runs[0])["prefixes precompiled"], counts(runs[0])["units parsed on a prefix"]


def copies(text, folder=".", first=0):
    return {f"{folder}/f{number}.c": text.replace("_N", f"_{number}")
            for number in range(first, first + FILES)}


@pytest.mark.parametrize("header, top, body", [
    pytest.param("", "", "", id="no include guard"),
    pytest.param("", "\ufeff/* Licence\r\n of file _N */ // more \\\n#error\n", "", id="comments"),
    pytest.param("int size[SIZE];", "#define SIZE \\\n 3 /* _N */\n", "", id="a macro before"),
    pytest.param("", "#ifndef NEVER\n# include <stddef.h>\n#else\n#error no\n#endif\n", "",
                 id="a conditional"),
    pytest.param("#pragma once", "", '#include "common.h"', id="pragma once"),
    pytest.param("#pragma pack(1)", "", "struct { char c; void *p; } v_N = {0, &v_N};", id="pack"),
    pytest.param("int shared, *to_shared = &shared;", "", "", id="definitions"),
    pytest.param("static void __attribute__((constructor)) start(void) {}", "", "",
                 id="constructor"),
    pytest.param('__asm__(".set other_name, get_0");', "", "", id="assembly"),
    pytest.param("static inline void drop(void *p) {}", "",
                 "void f_N(void) { void *p __attribute__((cleanup(drop))) = 0; }", id="cleanup"),
    pytest.param("static int *tentative;", "", "static int *tentative = (int *)&tentative;",
                 id="tentative"),
    pytest.param("#define CAT(a, b) a##b\n#define NEW(n) CAT(v, n)\nstatic int NEW(__COUNTER__);",
                 "", "static int NEW(__COUNTER__);", id="counter"),
    pytest.param("#undef FLAG\n#define FLAG second", "", "static int FLAG;", id="redefined flag"),
    pytest.param("#pragma GCC visibility push(hidden)\nint in(void);\n#pragma GCC visibility pop",
                 "", "int in(void) { return 0; }", id="visibility that is popped"),
    pytest.param("#pragma weak later\n#pragma weak other = target", "",
                 "void later(void) {} void target(void) {}", id="weak"),
    pytest.param("/* In this section, each attribute is pushed. */", "", "", id="prose"),
    pytest.param("void *make(void) __attribute__((malloc(free, 1)));", "", "", id="harmless error"),
])
def test_prefixes_that_serve(cpa, header, top, body):
    source = f'{top}#include "common.h"\n{body}\n{BODY}'
    write_project(cpa.folder, {"common.h": COMMON + header, **copies(source)}, ["-DFLAG=first"])
    assert lower_both_ways(cpa) == (1, FILES)


@pytest.mark.parametrize("header, body", [
    pytest.param("static void *list[] = {", "0};", id="an open declaration"),
    pytest.param("static", "int private_N;", id="an open storage class"),
    pytest.param("#pragma GCC visibility push(hidden)", "", id="visibility"),
    pytest.param('#define V one\n#pragma push_macro("V")\n#define V two',
                 '#pragma pop_macro("V")\nstatic int V;', id="push_macro"),
    pytest.param('#define V one\n#if 1\n#pragma push_macro("V")\n#define V two\n'
                 '#else\n#pragma pop_macro("V")\n#endif',
                 '#pragma pop_macro("V")\nstatic int V;', id="a pop that is skipped"),
    pytest.param("#pragma GCC visibility  push(hidden)\n#if 0\n#pragma GCC visibility pop\n#endif",
                 "", id="a visibility pop that is skipped"),
    pytest.param("static inline void drop(void **p) {}\n"
                 "static inline void use(void) { char *p __attribute__((cleanup(drop))); }",
                 "void f_N(void) { use(); }", id="a cleanup that clang drops"),
    pytest.param("#pragma redefine_extname old new", "void old(void); void f_N(void) { old(); }",
                 id="redefine_extname"),
    pytest.param("#define DO(x) _Pragma(#x)\nDO(redefine_extname old new)",
                 "void old(void); void f_N(void) { old(); }", id="a pragma from a macro"),
    pytest.param('#pragma clang \\\n section data=".table"', "void *v_N = &v_N;", id="section"),
    pytest.param("#pragma clang attribute mine.push(__attribute__((weak)), apply_to = function)",
                 "void f_N(void) {}\n#pragma clang attribute mine.pop", id="attribute"),
])
def test_prefixes_that_cannot(cpa, header, body):
    source = f'#include "common.h"\n{body}\n{BODY}'
    write_project(cpa.folder, {"common.h": COMMON + header, **copies(source)})
    assert lower_both_ways(cpa) == (0, 0)


def test_a_file_that_includes_itself(cpa):
    source = ('#include "step.h"\nstatic int NAME;\n'
              '#ifndef AGAIN\n#define AGAIN\n#include __FILE__\n#endif\n')
    step = "#ifdef AGAIN\n#define NAME second\n#else\n#define NAME first\n#endif\n"
    write_project(cpa.folder, {"step.h": step, **copies(source)})
    assert lower_both_ways(cpa) == (1, 0)


def test_errors_read_the_same(cpa):
    files = copies('#include "common.h"\n' + BODY)
    write_project(cpa.folder, {"common.h": COMMON, **files,
                               "bad.c": '#include "common.h"\nint = ;'})
    assert lower_both_ways(cpa, status=3) == (1, FILES)


def test_a_prefix_builds_on_a_shorter_one(cpa):
    short = '#include "common.h"\n'
    files = {**copies(short + BODY), **copies(short + '#include "more.h"\n' + BODY, first=FILES)}
    write_project(cpa.folder, {"common.h": COMMON, "more.h": "struct box more;\n", **files})
    assert lower_both_ways(cpa) == (2, 2 * FILES)
    write_files(cpa.folder, {"more.h": "#error\n"})
    assert lower_both_ways(cpa, status=3) == (1, FILES)


def test_the_counter_runs_on_through_prefixes(cpa):
    short, new = '#include "common.h"\n', "static int NEW(__COUNTER__), NEW(__COUNTER__);\n"
    macros = "#define CAT(a, b) a##b\n#define NEW(n) CAT(v, n)\n"
    write_project(cpa.folder, {"common.h": macros + new, "more.h": new, **copies(short + new),
                               **copies(short + '#include "more.h"\n' + new, first=FILES)})
    assert lower_both_ways(cpa) == (2, 2 * FILES)


@pytest.mark.parametrize("name, prefixes", [('"common.h"', 2), ("<common.h>", 1)])
def test_quoted_names_depend_on_the_folder(cpa, name, prefixes):
    source = f"#include {name}\n{BODY}"
    write_project(cpa.folder, {"a/common.h": COMMON, "b/common.h": COMMON.replace("char", "long"),
                               **copies(source, "a"), **copies(source, "b", FILES)}, ["-Ia"])
    assert lower_both_ways(cpa) == (prefixes, 2 * FILES)


def test_forced_headers_are_read_once(cpa):
    write_project(cpa.folder, {"common.h": COMMON, **copies("#include <stddef.h>\n" + BODY)},
                  ["-include", "common.h"])
    assert lower_both_ways(cpa) == (1, FILES)


@pytest.mark.parametrize("header, serves", [
    ("#ifndef MODULE\n#error\n#endif\n#define LATER MODULE", True),
    ("static int MODULE;", False),
    ("#if MODULE\n#endif", False),
    ("#define S(x) #x\n#define T(x) S(x)\nstatic char name[] = T(MODULE);", False),
    ("#undef MODULE", False),
    ("#define MODULE fixed", False),
])
def test_a_macro_that_differs_for_each_file(cpa, header, serves):
    files = copies('#include "common.h"\nstatic int MODULE;\n' + BODY)
    database = write_project(cpa.folder, {"common.h": COMMON + header, **files})
    commands = json.loads(database.read_text())
    for number, command in enumerate(commands):
        command["arguments"].append(f"-DMODULE=module_{number}")
    database.write_text(json.dumps(commands))
    assert lower_both_ways(cpa) == ((1, FILES) if serves else (0, 0))
