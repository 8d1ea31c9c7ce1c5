"""A model of the user's that has no effect is warned of."""
import pytest

from cpa_testing import write_files

MODEL = "\nvoid *get(void) { return __cpa_allocate(); }\n"
MAIN = "void *get(void), *p;\nint main(void) { p = get(); }\n"


@pytest.mark.parametrize("definition", [
    "void *get(void) { return &x; }",
    "__attribute__((weak)) void *get(void) { return &x; }",
    'void *real(void) { return &x; } void *get(void) __attribute__((weak, alias("real")));',
    'void *other(void) __asm__("get"); void *other(void) { return &x; }',
])
def test_the_warning_names_both_places(cpa, definition):
    write_files(cpa.folder, {"m/stubs.c": MODEL})
    report = cpa.analyse({"a.c": MAIN, "b.c": f"int x;\n\n{definition}\n"}, "--models", "m/stubs.c")
    assert report.points_to("p") == {"x"}
    (warning,) = report.diagnostics("overridden-model")
    assert (warning["severity"], warning["file"], warning["line"]) == ("warning", "m/stubs.c", 2)
    assert "model of get" in warning["message"] and " at b.c:3 " in warning["message"]


def test_a_static_function_and_another_model_override_too(cpa):
    write_files(cpa.folder, {"one.c": MODEL, "two.c": MODEL})
    static = {"a.c": "static void *get(void) { return 0; }\nint main(void) { get(); }\n"}
    (warning,) = cpa.analyse(static, "--models", "one.c").diagnostics("overridden-model")
    assert " at a.c:1 " in warning["message"]
    both = cpa.analyse({"a.c": MAIN}, "--models", "one.c", "--models", "two.c")
    (warning,) = both.diagnostics("overridden-model")
    assert warning["file"] == "two.c" and "another model at one.c:2 " in warning["message"]


def test_a_model_in_effect_gets_no_warning(cpa):
    write_files(cpa.folder, {
        "shared.h": "inline int one(void) { return 1; }\n",
        "stubs.c": '#include "shared.h"\n' + MODEL + "void *malloc() { one(); return get(); }\n"})
    report = cpa.analyse({"a.c": MAIN, "b.c": '#include "shared.h"\nextern int one(void);\n'
                                              "static void *get(void) { return 0; }\n"},
                         "--models", "stubs.c")
    assert report.points_to("p") == {"main::get#1"}
    assert report.diagnostics("overridden-model") == []


@pytest.mark.parametrize("command", [[], ["points-to", "p"], ["html"], ["export"]])
def test_every_command_shows_it_once(cpa, command):
    write_files(cpa.folder, {"a.c": MAIN + "void *get(void) { return 0; }\n", "stubs.c": MODEL})
    for _ in ["cold", "from the cache"]:
        shown = cpa(*command, "a.c", "--models", "stubs.c").stderr
        assert shown.count("stubs.c:2: warning: the model of get is not used") == 1
    assert cpa(*command, "a.c", "--models", "stubs.c", "--quiet").stderr == ""
