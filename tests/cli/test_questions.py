"""cpa points-to, alias, callees and callers."""
import json
import os
import pty

import pytest

from cpa_testing import write_files, write_project
from lsp_client import PROGRAM


@pytest.fixture(autouse=True)
def project(tmp_path):
    write_project(tmp_path, PROGRAM)


def ask(cpa, *arguments, **options):
    return json.loads(cpa(*arguments, "--json", **options).stdout)


def ids(records):
    return [record["id"] for record in records]


def test_an_answer_is_lines_to_jump_to(cpa):
    assert cpa("points-to", "main::text").stdout == (
        "src/main.c:8:9: main::text may point to 2 objects:\n"
        "src/main.c:4:6:   left (global)\n"
        "src/main.c:4:15:   right (global)\n")


@pytest.mark.parametrize("subject, expected", [
    ("second", ["right", "other"]),
    ("main::third", ["other"]),
    ("io.c::helper::text", ["left", "right"]),
    ("event.handler", ["on_read", "on_close"]),
    ("conn.read", ["event"]),
    ("conn.name", ["left", "right"]),
    ("c->read", ["event"]),
    ("dispatch::c -> read -> handler", ["on_read", "on_close"]),
    ("src/main.c:9:9", ["right", "other"]),
    ("main.c:9:12:", ["right", "other"]),
    ("io.c:6:10", ["conn"]),
    ("./src/io.c:6:14", ["event"]),
    ("io.c:6:19", ["on_read", "on_close"]),
])
def test_names_and_places(cpa, subject, expected):
    (pointer,) = ask(cpa, "points-to", subject)["pointers"]
    assert ids(pointer["points_to"]) == expected


def test_a_line_stands_for_each_pointer_on_it(cpa):
    headings = [line.split()[1] for line in cpa("points-to", "io.c:6").stdout.splitlines()
                if "may point" in line]
    assert headings == ["c", "c->read", "c->read->handler", "c->name"]


def test_a_struct_stands_for_its_fields(cpa):
    pointers = ask(cpa, "points-to", "conn")["pointers"]
    assert [ids(pointer["points_to"]) for pointer in pointers] == [["left", "right"], ["event"]]


@pytest.mark.parametrize("arguments, phrases", [
    (["points-to", "text"], ["ambiguous", "src/main.c:8:9: main::text", "on_read::text"]),
    (["callers", "helper"], ["ambiguous", "src/io.c::helper", "src/main.c::helper"]),
    (["alias", "io.c:6", "third"], ["ambiguous", "6:19: c->read->handler", "c->name"]),
    (["points-to", "secnod"], ["no pointer is named 'secnod'", "main::second"]),
    (["points-to", "dispatch::third"], ["did you mean", "main::third"]),
    (["callers", "Dispatch"], ["src/io.c:5:5: dispatch"]),
    (["callees", "zzzzzzzz"], ["is named 'zzzzzzzz'\n"]),
    (["callees", "lib/io.c:6"], ["not a file of the program", "\nsrc/io.c"]),
    (["callees", "o.c:6"], ["not a file of the program"]),
    (["callees", "mian.c:6"], ["did you mean", "\nsrc/main.c"]),
    (["points-to", "io.c:7"], ["no pointer at io.c:7", "src/io.c:6:19: c->read->handler"]),
    (["points-to", "io.c:99999999999:99999999999"], ["no pointer at"]),
    (["points-to", ""], ["empty"]),
    (["points-to", "\033[2J"], ["\\x1b[2J"]),
    (["alias", "third"], ["two names"]),
    (["callees", "main", "--report", "absent.json"], ["absent.json"]),
])
def test_what_cannot_be_resolved_says_why(cpa, arguments, phrases):
    run = cpa(*arguments, status=2)
    assert run.stdout == ""
    for phrase in phrases:
        assert phrase in run.stderr


def test_a_path_suffix_must_be_unique(cpa, tmp_path):
    write_project(tmp_path, {**PROGRAM, "lib/io.c": "int spare(void) { return 0; }\n"})
    assert "lib/io.c" in cpa("callees", "io.c:6", status=2).stderr
    assert "on_read" in cpa("callees", "io.c:6", cwd=tmp_path / "src").stdout


def test_alias(cpa):
    answer = ask(cpa, "alias", "main::text", "second")
    assert answer["may_alias"] and ids(answer["objects"]) == ["right"]
    assert ask(cpa, "alias", "io.c:6:30", "second")["may_alias"]
    assert cpa("alias", "main::text", "third").stdout == (
        "src/main.c:8:9: main::text and main::third do not alias\n")


def test_fields_alias_only_where_they_overlap(cpa, tmp_path):
    write_project(tmp_path, {"a.c": """\
struct { int x, y; } s;
int main(int n, char **v) {
  int *x = &s.x, *y = &s.y;
  char *any = (char *)&s + n;
  return *x + *y + *any + !v;
}
"""})
    assert not ask(cpa, "alias", "x", "y")["may_alias"]
    assert ask(cpa, "alias", "any", "y")["may_alias"]


@pytest.mark.parametrize("subject", ["io.c:6", "io.c:6:10", "io.c:6:21", "io.c:6:34", "dispatch",
                                     "event.handler", "c->read->handler", "dispatch::handler#1"])
def test_callees(cpa, subject):
    (call,) = ask(cpa, "callees", subject)["calls"]
    assert ids(call["targets"]) == ["on_read", "on_close"]


def test_callees_in_words(cpa):
    assert cpa("callees", "io.c:6").stdout == (
        "src/io.c:6:10: c->read->handler may call 2 functions:\n"
        "src/io.c:3:5:   on_read\n"
        "src/io.c:4:5:   on_close\n")
    lines = cpa("callees", "main").stdout.splitlines()
    assert sorted(lines[1:]) == ["src/main.c:14:3:   qsort (library)",
                                 "src/main.c:14:3:   src/main.c::helper via qsort",
                                 "src/main.c:15:10:   dispatch"]


def test_a_call_in_a_macro_or_over_several_lines(cpa, tmp_path):
    write_project(tmp_path, {"a.c": """\
static int f(int a, int b) { return a + b; }
int (*hook)(int, int) = f, (*unset)(void);
#define RUN(x) hook(x, x)
int main(void) {
  RUN(1);
  hook(1,
       2);
  return unset();
}
"""})
    for place in ["a.c:5", "a.c:5:4", "a.c:7"]:
        assert ids(ask(cpa, "callees", place)["calls"][0]["targets"]) == ["a.c::f"]
    assert "calls nothing: no function is ever assigned" in cpa("callees", "a.c:8").stdout


def test_callers(cpa):
    assert cpa("callers", "on_close").stdout == (
        "src/io.c:4:5: on_close may be called from 1 place:\n"
        "src/io.c:6:10:   dispatch through c->read->handler\n")
    assert "main via qsort" in cpa("callers", "main.c::helper").stdout
    assert [call["caller"] for call in ask(cpa, "callers", "qsort")["calls"]] == ["main"]
    assert ask(cpa, "callers", "io.c:6")["function"]["id"] == "dispatch"


def test_a_chain_of_calls(cpa):
    assert cpa("callers", "io.c::helper", "--from", "main").stdout == (
        "src/main.c:7:5: main may reach src/io.c::helper in 3 calls:\n"
        "src/main.c:15:10:   main calls dispatch\n"
        "src/io.c:6:10:   dispatch may call on_read through c->read->handler\n"
        "src/io.c:3:34:   on_read calls src/io.c::helper\n")
    assert "cannot reach" in cpa("callers", "main", "--from", "dispatch", status=1).stdout


def test_the_chain_is_shortest_and_then_most_direct(cpa, tmp_path):
    write_project(tmp_path, {"a.c": """\
void goal(void);
void far2(void) { goal(); }
void far1(void) { far2(); }
void hidden(void) { goal(); }
void plain(void) { goal(); }
void goal(void) { plain(); }
void (*hook)(void) = hidden;
int main(void) { far1(); hook(); plain(); }
"""})
    for start in ["main", "goal"]:
        chain = ask(cpa, "callers", "goal", "--from", start)["chain"]
        assert [call["target"]["id"] for call in chain] == ["plain", "goal"]


def test_long_lists_are_cut_except_in_json(cpa, tmp_path):
    names = [f"v{n}" for n in range(25)]
    write_project(tmp_path, {"a.c": f"int {', '.join(names)}, *p;\nint main(void) {{"
                             + "".join(f"p = &{name};" for name in names) + "}\n"})
    lines = cpa("points-to", "p").stdout.splitlines()
    assert len(lines) == 22 and "and 5 more" in lines[-1]
    assert "and 23 more" in cpa("points-to", "p", "--limit", "2").stdout
    assert len(cpa("points-to", "p", "--all").stdout.splitlines()) == 26
    assert ids(ask(cpa, "points-to", "p")["pointers"][0]["points_to"]) == names


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_on_a_terminal(cpa, no_color, coloured):
    ours, theirs = pty.openpty()
    cpa("callees", "io.c:6", stdout=theirs, env={"TERM": "xterm", "NO_COLOR": no_color})
    shown = os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert b"on_read" in shown and (b"\033[" in shown) == coloured


def test_the_input_is_found_or_named(cpa, tmp_path, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    assert cpa("callers", "dispatch", cwd=tmp_path / "src").stdout.startswith("io.c:5:5:")
    assert cpa("callers", "dispatch", "-p", tmp_path, cwd=elsewhere).stdout.startswith(
        f"{tmp_path}/src/io.c:5:5:")
    assert "compile_commands.json" in cpa("callers", "dispatch", cwd=elsewhere, status=2).stderr
    write_files(elsewhere, {"a.c": "void NAME(void) {}\nint main(void) { NAME(); }\n"})
    assert "a.c:2:18:   main" in cpa("callers", "f", "a.c", "--", "-DNAME=f", cwd=elsewhere).stdout


def test_a_saved_report(cpa, tmp_path):
    cpa("compile_commands.json", "-o", "saved.json")
    for question in [("callees", "io.c:6"), ("points-to", "second"), ("callers", "on_read")]:
        assert cpa(*question, "--report", "saved.json").stdout == cpa(*question).stdout
    used = ask(cpa, "points-to", "main.c:12:15", "--report", "saved.json")
    assert ids(used["pointers"]) == ["main::text"]
    assert "no expressions" in cpa("points-to", "io.c:6:14", "--report", "saved.json",
                                   status=2).stderr

    moved = {**json.loads((tmp_path / "saved.json").read_text()), "root": "/no/such/folder"}
    write_files(tmp_path, {"moved.json": json.dumps(moved)})
    assert cpa("callees", "io.c:6", "--report", "moved.json").stdout.startswith(
        "src/io.c:6:10: c->read->handler")

    cpa("compile_commands.json", "--only", "calls", "-o", "calls.json")
    assert "--only calls" in cpa("points-to", "second", "--report", "calls.json", status=2).stderr


def test_an_incomplete_analysis_is_answered_and_flagged(cpa, tmp_path):
    write_project(tmp_path, {**PROGRAM, "broken.c": '#include "absent.h"\n'})
    run = cpa("callees", "io.c:6", "--json", status=3)
    assert "broken.c" in run.stderr
    assert json.loads(run.stdout)["complete"] is False


@pytest.mark.parametrize("start, line_end", [("\ufeff", "\n"), ("", "\r\n"), ("", "\r")])
def test_sources_as_windows_saves_them(cpa, tmp_path, start, line_end):
    text = start + "struct { int n, *p; } s, *t = &s;" + line_end + "int main(void) {" + line_end
    write_project(tmp_path, {"a.c": text + "t->p = &t->n; return *t->p; }" + line_end})
    assert ids(ask(cpa, "points-to", "a.c:3:26")["pointers"][0]["points_to"]) == ["s"]
    place = cpa("points-to", "t").stdout.split()[0]
    assert ids(ask(cpa, "points-to", place)["pointers"]) == ["t"]
