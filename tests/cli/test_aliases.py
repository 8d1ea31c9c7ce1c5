"""Asking about a function or a variable by another of its names."""
import json

import pytest

from cpa_testing import write_project

FILES = {
    "lib.c": """\
int x, y, *real_p = &x;
struct pair { int *first, *second; } real_s = {&x, &y};
void leaf(void) {}
void real(int *arg) { leaf(); }
void plain(int *) __attribute__((alias("real")));
void weak(int *) __attribute__((weak, alias("real")));
void chained(int *) __attribute__((alias("plain")));
#pragma weak by_pragma = real
extern int *weak_p __attribute__((weak, alias("real_p")));
extern struct pair weak_s __attribute__((weak, alias("real_s")));
static void fast(void) { leaf(); }
static void slow(void) {}
static void (*choose(void))(void) { return x ? fast : slow; }
void chosen(void) __attribute__((ifunc("choose")));
void uncalled(void) __attribute__((ifunc("choose")));
void labelled(void) __asm__("label");
void labelled(void) {}
void replaced(int *) __attribute__((weak, alias("real")));
""",
    "main.c": """\
extern int x, *renamed_p __asm__("real_p");
void weak(int *), chosen(void), renamed(int *) __asm__("real"), label(void);
static void ref(int *) __attribute__((weakref("real")));
void release(void *) __asm__("free");
void replaced(int *unused) {}
void (*hook)(int *) = weak;
int *copy, **address = &renamed_p;
void second(void) { chosen(); }
int main(void) {
  int *weak_p = 0;
  hook(&x);
  ref(&x), renamed(&x), second(), label(), replaced(&x), release(0);
  copy = renamed_p;
}
""",
}


@pytest.fixture(params=[[], ["--demand"], ["--report", "r.json"]], ids=["cache", "demand", "saved"])
def ask(request, cpa, tmp_path):
    cpa(write_project(tmp_path, FILES), "-o", "r.json")
    return lambda *words: json.loads(cpa(*words, "--json", *request.param).stdout)


def ids(records):
    return [record["id"] for record in records]


def test_a_function_by_each_of_its_names(ask):
    expected = ask("callers", "real")
    assert len(expected["calls"]) == 3
    for name in ["plain", "weak", "chained", "by_pragma", "ref", "main.c::ref", "renamed",
                 "lib.c:6", "main.c:6:23"]:
        assert ask("callers", name) == expected, name
    assert ask("callees", "weak") == ask("callees", "real")
    assert ask("points-to", "weak::arg") == ask("points-to", "real::arg")
    assert ids(ask("callers", "leaf", "--from", "weak")["chain"]) == ["real::leaf#1"]
    assert ask("callers", "label")["function"]["id"] == "labelled"
    assert ask("callers", "release")["function"]["id"] == "free"
    assert ask("callers", "replaced")["function"]["file"] == "main.c"


def test_a_variable_by_each_of_its_names(ask):
    for name in ["weak_p", "renamed_p", "lib.c:9", "main.c:1:16"]:
        assert ids(ask("points-to", name)["pointers"]) == ["real_p"], name
    assert ask("points-to", "weak_s") == ask("points-to", "real_s")
    assert ids(ask("points-to", "weak_s.second")["pointers"][0]["points_to"]) == ["y"]
    assert ask("alias", "weak_p", "copy")["may_alias"]


def test_an_ifunc_stands_for_its_implementations(ask):
    for name in ["chosen", "uncalled"]:
        answer = ask("callers", name)
        assert ids(answer["functions"]) == ["lib.c::fast", "lib.c::slow"]
        assert ids(answer["calls"]) == ["second::chosen#1"]
        assert ids(ask("callees", name)["calls"]) == ["lib.c::fast::leaf#1"]
    assert len(ask("callers", "chosen", "--from", "main")["chain"]) == 2
    assert len(ask("callers", "leaf", "--from", "chosen")["chain"]) == 1


def test_witnesses_and_graphs_take_an_alias(cpa, tmp_path):
    write_project(tmp_path, FILES)
    for subject, alias, real in [("hook", "weak", "real"), ("address", "weak_p", "real_p")]:
        assert cpa("why", subject, alias).stdout == cpa("why", subject, real).stdout
    assert cpa("why", "weak_p", "x").stdout == cpa("why", "real_p", "x").stdout
    assert cpa("export", "--around", "weak").stdout == cpa("export", "--around", "real").stdout


def test_the_report_lists_them(cpa, tmp_path):
    report = cpa.report(write_project(tmp_path, FILES))
    aliases = {alias["id"]: alias for alias in report["aliases"]}
    assert aliases["weak"] == {"id": "weak", "name": "weak", "targets": ["real"],
                               "file": "lib.c", "line": 6, "column": 6}
    assert aliases["chosen"]["targets"] == ["lib.c::fast", "lib.c::slow"]
    assert "replaced" not in aliases and "real" not in aliases
