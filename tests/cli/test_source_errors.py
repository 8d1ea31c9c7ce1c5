"""An error costs the declaration that it is in, which is then unknown code that hides no target."""
import pytest

from cpa_testing import write_files, write_project

# Only the code with the error leads `victim` to `late`. Nothing leads `bystander` elsewhere.
BEFORE = """typedef void (*fn)(void);
static void early(void) {}
static void late(void) {}
static void quiet(void) {}
static fn victim = early, bystander = quiet;
void before(void) { bystander(); }
"""
AFTER = """
void after(void) { bystander(); }
void harmed(void) { victim(); }
"""
MAIN = """void before(void), after(void), harmed(void), broken(void);
int main(void) { before(); broken(); after(); harmed(); }
"""


def analyse(cpa, text, files=None, flags=(), status=3):
    sources = {"a.c": BEFORE + text + AFTER, "main.c": MAIN, **(files or {})}
    return cpa.report(write_project(cpa.folder, sources, flags), status=status)


def assert_confined(report):
    assert not report["complete"] and report.diagnostics("parse-failed")
    assert {"early", "late"} <= report.indirect_targets("harmed")
    for caller in "before", "after":
        [call] = report.indirect_calls(caller)
        assert call["targets"] == ["a.c::quiet"] and not call["unknown"]


@pytest.mark.parametrize("text", [
    "void broken(void) { void inner(void) { victim = late; } inner(); }",
    "void broken(void) { auto void inner(void); inner(); void inner(void) { victim = late; } }",
    "void broken(void) { victim = late\n int x; }",
    "void broken(void) { victim = late + undeclared; }",
    "void broken(void) { unknown_t copy = late; victim = copy; }",
    "void broken(void) { if (victim = late { } }",
    "void broken(void) { int n = 1; struct { fn a[n]; } s; s.a[0] = late; victim = s.a[0]; }",
    "void broken(void) { static fn kept = late; @; victim = kept; }",
    "void broken(void) { victim = late; 09; }",
    "void broken(void) { if (1) ; } victim = late; }",
    "UNDEFINED void broken(void) { victim = late; }",
    "void broken(unknown_t x) { victim = late; }",
    "void broken(int); void broken(void) { victim = late; }",
    "void broken(void) {} void broken(void) { victim = late; }",
    "static void set(void) { victim = late; }\nvoid broken(void) { void inner(void) { set(); } }",
    "#define SET() ASSIGN(late)\n#define ASSIGN(x) victim = x\n"
    "void broken(void) { void inner(void) { SET(); } }",
    "#define JOIN(a, b) a##b\n"
    "void broken(void) { void inner(void) { JOIN(vic, tim) = JOIN(la, te); } }",
    "#define DEFINE(name, code) void name(void) { void inner(void) code }\n"
    "DEFINE(broken, { victim = late; })",
    "static const fn table[] = {undeclared, late};\nvoid broken(void) { victim = table[1]; }",
    "static const fn table[] = {0 0, late};\nvoid broken(void) { victim = table[1]; }",
    "static fn other = late late;\nvoid broken(void) { victim = other; }",
    "static const struct { int n; fn f; } s = {.m = 1, .f = late};\n"
    "void broken(void) { victim = s.f; }",
    "static unknown_t other = late;\nvoid broken(void) { victim = other; }",
    "typedef unknown_t alias;\nvoid broken(void) { alias x = late; victim = x; }",
    "struct s { unknown_t x; fn f; };\nstatic struct s v = {0, late}, *p = &v;\n"
    "void broken(void) { victim = p->f; }",
    "struct s { int x y; fn f; };\ntypedef struct s t;\nstatic t v = {.f = late};\n"
    "void broken(void) { victim = v.f; }",
    "enum { ONE = , TWO };\nvoid broken(void) { victim = TWO ? late : late; }",
    "static fn get(unknown_t x) { return late; }\nvoid broken(void) { victim = get(0); }",
    "static fn get(void) { @; return late; }\nvoid broken(void) { victim = get(); }",
    "static void put(fn *to, fn f) { @; }\nvoid broken(void) { put(&victim, late); }",
    "static void put(int n, ...) { @; }\nvoid broken(void) { put(2, &victim, late); }",
    "struct two { fn *to, f; };\nstatic void put(struct two both) { @; }\n"
    "void broken(void) { put((struct two){&victim, late}); }",
])
def test_an_error_hides_no_target_and_spares_the_rest(cpa, text):
    assert_confined(analyse(cpa, text))


@pytest.mark.parametrize("text, part", [
    ('void broken(void) {\n#include "part.h"\n}', "victim = late late;"),
    ('void broken(void) { void inner(void) {\n#include "part.h"\n} }', "victim = late;"),
    ('static const fn table[] = {\n#include "part.h"\n};\n'
     "void broken(void) { victim = table[1]; }", "0 0, late"),
    ('static fn other =\n#include "part.h"\n;\nvoid broken(void) { @; victim = other; }', "late"),
    ('static fn other =\n#include "part.h"\n;\nvoid broken(void) { victim = other; }', "0 late"),
    ('#define X(a) void a##_x(void);\n#include "part.h"\n#undef X\n#define X(a) victim = a a;\n'
     'void broken(void) {\n#include "./part.h"\n}', "X(late)"),
    ('#include "part.h"\nvoid broken(void) { set(); }',
     "static inline void set(void) { void inner(void) { victim = late; } }"),
    ('#include "part.h"\nvoid broken(void) { set(); }',
     "typedef unknown_t t;\nstatic inline void set(void) { t x = late; victim = x; }"),
])
def test_errors_and_included_files(cpa, text, part):
    assert_confined(analyse(cpa, text, {"part.h": part + "\n"}))


def test_a_macro_from_the_command_line(cpa):
    assert_confined(analyse(cpa, "void broken(void) { void inner(void) { SET; } }",
                            flags=["-DSET=victim=late"]))


def test_what_another_file_defines_is_within_reach(cpa):
    other = "void target(void) {} void (*hook)(void); void user(void) { hook(); }"
    report = analyse(cpa, "void broken(void) { void inner(void) {\n"
                     "extern fn hook; void target(void), user(void); hook = target; user(); } }",
                     {"other.c": other})
    assert "target" in report.indirect_targets("user")


def test_a_cast_that_is_lost_hides_no_target(cpa):
    report = analyse(cpa, "static long odd(long a, long b) { return a; }\n"
                     "void broken(void) { void inner(void) { victim = (fn)odd; } }")
    assert "odd" in report.indirect_targets("harmed")


def test_a_brace_that_is_never_closed_costs_what_follows(cpa):
    text = BEFORE + "void harmed(void) { victim(); }\nvoid opened(void) { {\n}\n" \
        "void broken(void) { victim = late; }\nvoid after(void) {}\n"
    write_project(cpa.folder, {"a.c": text, "main.c": MAIN})
    report = cpa.report(status=3)
    assert "late" in report.indirect_targets("harmed")
    assert report.indirect_targets("before") == {"quiet"}


def test_a_brace_that_is_never_opened_costs_the_function_before_too(cpa):
    report = analyse(cpa, "void spare(void) {}\nvoid broken(void) int n; victim = late; }")
    assert_confined(report)


def test_the_function_and_its_calls_are_still_listed(cpa):
    report = analyse(cpa, "static void direct(void) {}\nvoid broken(void) {\n"
                     "  fn local = early; void inner(void) { local = late; }\n"
                     "  inner(); direct(); local();\n}")
    [error] = report.diagnostics("parse-failed")
    assert (error["file"], error["line"]) == ("a.c", 9)
    [warning] = report.diagnostics("unknown-code")
    assert (warning["file"], warning["line"], warning["message"].split()[0]) == ("a.c", 8, "broken")
    calls = {(call["caller"], target) for call in report["calls"] for target in call["targets"]}
    assert {("main", "broken"), ("broken", "a.c::direct"), ("broken", "a.c::early"),
            ("broken", "a.c::late")} <= calls
    assert "a.c::late" in report.points_to("broken::local")


def test_an_error_in_main_does_not_make_a_library(cpa):
    report = cpa.analyse({"a.c": "void unused(void) {} int main(void) { void inner(void) {} }"},
                         status=3)
    assert [item["name"] for item in report["functions"] if item["reachable"]] == ["main"]


@pytest.mark.parametrize("text", ['#include "absent.h"', "#error stop", "#if 1 +\n#endif",
                                  "#if 1 + \\\n )\n#endif"])
def test_a_failed_directive_costs_the_file(cpa, text):
    report = analyse(cpa, text)
    assert [item["name"] for item in report["functions"]] == ["main"]


@pytest.mark.parametrize("name", [".git/config", "link.h"])
def test_text_that_is_not_c_is_not_mined_for_names(cpa, name):
    write_files(cpa.folder, {".git/config": "[core]\n;\nprivate_key = private_value;\n"})
    (cpa.folder / "link.h").symlink_to(".git/config")
    assert "private" not in str(analyse(cpa, f'#include "{name}"'))


def test_the_cache_and_unit_files_keep_the_error(cpa):
    first = analyse(cpa, "void broken(void) { victim = late late; }")
    cpa("lower", "-o", "all.units", status=3)
    assert first == cpa.report(status=3) == cpa.report("link", "all.units", status=3)


SET = "void broken(void) { victim = late; }"
CLEAN = "static void set(fn *p) { victim = *p; }\nvoid broken(void) { %s }"


@pytest.mark.parametrize("text", [
    "void broken(void) { set(late); } void set(fn f) { victim = f; }",
    "void broken(void) { set(1, late); } void set(char c, fn f) { victim = f; }",
    "void *make(void) __attribute__((__malloc__(early, 1), nonnull(3), hot, cold));" + SET,
    "__attribute__((regparm(9), alloc_size(2), sentinel(-1)))" + SET,
    '__attribute__((visibility("hidden"))) void broken(void);\n'
    '__attribute__((visibility("default")))' + SET,
    "__attribute__((naked))" + SET,
    CLEAN % "if (victim) goto out; __attribute__((cleanup(set))) fn f = late; out:;",
    CLEAN % "switch (1) { __attribute__((cleanup(set))) fn f; case 1: f = late; }",
    CLEAN % "__attribute__((cleanup(set))) void *f = late;",
    CLEAN % "\n#define AUTO __attribute__((cleanup(set)))\nfor (AUTO void *f = late; 0;) ;",
    "void broken(void) { victim = 'é' + '\\u00e9' + '\\x123' + *\"\\777\" ? late : late; }",
    "void broken(void) { __attribute__((fallthrough)); victim = late; 99999999999999999999999; }",
    "static const struct { double d; fn f; } s = {__builtin_sin(1.0), late};\n"
    "void broken(void) { victim = s.f; }",
    'register fn kept asm("r15"); void broken(void) { kept = late; victim = kept; }',
    "fn index = late; inline fn spare; void broken(void) { victim = index; }",
    "void __sync_synchronize(void) { victim = late; } void broken(void) { __sync_synchronize(); }",
    "struct { _Float128 n; fn f; } s = {0, late}; void broken(void) { _Float32 x; victim = s.f; }",
    "EXPORTED(broken);\n#pragma GCC visibility pop\n" + SET,
])
def test_what_gcc_only_warns_about_is_analysed_exactly(cpa, text):
    report = analyse(cpa, text, status=0)
    assert report.indirect_targets("harmed") == {"early", "late"} and not report["diagnostics"]


@pytest.mark.parametrize("head", ["int main(int c, unsigned char **v)", "int main(long c)",
                                  "int main(int c, char **v, char **e, char **a)"])
def test_main_with_other_parameters(cpa, head):
    write_files(cpa.folder, {"a.c": f"void unused(void) {{}} int x;\n{head} {{ int *p = &x; }}"})
    report = cpa.report("a.c")
    assert [item["id"] for item in report["functions"] if item["reachable"]] == ["main"]
    assert report.points_to("main::p") == {"x"}
