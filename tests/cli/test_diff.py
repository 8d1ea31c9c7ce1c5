"""cpa diff: what counts as a change, the exit status, and each format."""
import json
import random
import subprocess

import markdown_it
import pytest
from cpa_testing import write_files
from report_builder import HOSTILE, call, save_report
from sarif_schema import check_sarif

OLD = {"calls": [call("main::open#1", ["a", "b"], line=3), call("main::f#1", ["f"], False)],
       "pointers": {"p": ["x"], "q": ["x", "y"], "r": ["z"]}}
NEW = {"calls": [call("main::open#1", ["b", "c"], line=7), call("main::g#1", ["g"], False)],
       "pointers": {"p": ["x", "w"], "q": ["y", "w", "x"]}}
HOSTILE_REPORT = {"calls": [call(HOSTILE + "::f#1", [HOSTILE], file="a b#\u00e9" + HOSTILE)]}


@pytest.fixture
def diff(cpa, tmp_path):
    def run(old, new, *options, status=None):
        save_report(tmp_path / "old.json", **old)
        save_report(tmp_path / "new.json", **new)
        return cpa("diff", "old.json", "new.json", *options, status=status)
    return run


def facts(run, section):
    return {(site["id"], sign, target) for change in json.loads(run.stdout)[section]
            for site in change["sites"]
            for sign, key in (("+", "added"), ("-", "removed")) for target in change[key]}


def calls_to(*target_lists):
    return {"calls": [call(f"main::f#{i + 1}", targets) for i, targets in enumerate(target_lists)]}


def wide_report(width):
    """Each call has targets of its own, and all pointers have the same."""
    return {"calls": [call(f"function_{i}::f#1", [f"{'long' * 9}_{i + j}" for j in range(width)])
                      for i in range(300)],
            "pointers": {f"p{i}": [f"o{j}" for j in range(width)] for i in range(300)}}


def test_text(diff):
    assert diff(OLD, NEW, status=1).stdout == """\
Indirect calls: 1 target added, 1 removed
a.c:7:1: main::open#1
  + c
  - a

Direct calls: 1 target added, 1 removed
a.c:1:1: main::g#1 (new)
  + g
a.c:1:1: main::f#1 (gone)
  - f

Points-to sets: 2 targets added, 1 removed
a.c:1:1: p
a.c:2:1: q
  + w
a.c:3:1: r (gone)
  - z

Failed on new-target.
"""


def test_random_points_to_facts_match_a_set_difference(diff):
    rng = random.Random(1)
    old, new = ({f"p{rng.randrange(300)}": rng.sample("abcde", rng.randrange(6))
                 for _ in range(400)} for _ in range(2))
    before, after = ({(p, o) for p in side for o in side[p]} for side in (old, new))
    run = diff({"pointers": old}, {"pointers": new}, "--json", status=0)
    assert facts(run, "points_to") == ({(p, "+", o) for p, o in after - before}
                                       | {(p, "-", o) for p, o in before - after})
    assert json.loads(run.stdout)["counts"]["new-points-to"] == len(after - before)


@pytest.mark.parametrize("old, new, expected", [
    (["a", "b"], ["b", "a"], set()),
    (["a", "b"], ["c", "a", "b"], {("main::f#1", "+", "c")}),
    (["a", "b", "c"], ["b", "c"], {("main::f#1", "-", "a")}),
    (["a", "b"], ["b", "b"], {("main::f#1", "+", "b"), ("main::f#1", "-", "a")}),
    (["a", "ab"], ["ab", "abc"], {("main::f#1", "+", "b"), ("main::f#2", "+", "c")}),
])
def test_calls_that_differ_only_in_their_ordinals(diff, old, new, expected):
    assert facts(diff(calls_to(*old), calls_to(*new), "--json"), "indirect_calls") == expected


@pytest.mark.parametrize("change, target", [
    ({"unknown": True}, "(outside code)"),
    ({"external": ["system"]}, "system"),
    ({"targets": ["compare"], "via": "qsort", "indirect": False}, "compare"),
])
def test_every_kind_of_target_fails_the_check(diff, change, target):
    run = diff(calls_to([]), {"calls": [call("main::f#1", **change)]}, "--json", status=1)
    assert facts(run, "indirect_calls") == {("main::f#1", "+", target)}


def test_a_new_library_call_does_not_disturb_later_callbacks(diff):
    def sorts(*comparators):
        return {"calls": [call(f"main::qsort#{i + 1}::callback", [name], via="qsort", caller="main")
                          for i, name in enumerate(comparators)]}
    assert facts(diff(sorts("a"), sorts("b", "a"), "--json"), "indirect_calls") == {
        ("main::qsort#1::callback", "+", "b")}


def test_edits_to_a_program(cpa):
    def analyse(name, body):
        write_files(cpa.folder, {"a.c": "void f(void) {} void g(void) {} int x, y, *p = &x;\n"
                                        f"int main(void) {{ void (*hook)(void) = f; {body} }}"})
        cpa("a.c", "-o", name)
    analyse("old.json", "hook();")
    analyse("moved.json", "\n\n  hook();")
    analyse("new.json", "if (x) hook = g; hook(); p = &y;")
    assert cpa("diff", "old.json", "moved.json").stdout == "No changes.\n"
    run = cpa("diff", "old.json", "new.json", "--json", status=1)
    assert facts(run, "indirect_calls") == {("main::hook#1", "+", "g")}
    assert facts(run, "points_to") == {("main::hook", "+", "g"), ("p", "+", "y")}
    cpa("a.c", "--fields", "off", "-o", "other.json")
    assert "fields" in cpa("diff", "new.json", "other.json", status=2).stderr


def test_each_rule_fails_on_its_own_change_alone(diff):
    grown = {"target": calls_to(["a"]), "call": {"calls": [call("main::f#1", ["f"], False)]},
             "points-to": {"pointers": {"p": ["x"]}}}
    changes = {**{f"new-{kind}": ({}, report) for kind, report in grown.items()},
               **{f"lost-{kind}": (report, {}) for kind, report in grown.items()}}
    for rule, reports in changes.items():
        diff(*reports, status=int(rule == "new-target"))
        diff(*reports, "--fail-on", rule, status=1)
        diff(*reports, "--fail-on", ",".join(changes.keys() - {rule}), status=0)
        diff(*reports, "--fail-on=any", status=1)
        diff(*reports, "--fail-on", "none", status=0)


@pytest.mark.parametrize("header, cause", [
    ({"complete": False, "diagnostics": [{"severity": "error", "code": "parse", "file": "b.c",
                                          "line": 1, "message": "bad"}]},
     "new.json is incomplete (b.c: bad)"),
    ({"options": {"fields": "off"}}, "fields is not set in old.json, but off in new.json"),
])
def test_doubtful_reports_are_never_compared_in_silence(diff, tmp_path, header, cause):
    (tmp_path / "out").write_text("old")
    assert cause in diff({}, header, "-o", "out", status=2).stderr
    assert (tmp_path / "out").read_text() == "old"
    diff(header, {}, status=2)
    for name in ("text", "markdown", "json", "sarif"):
        run = diff({}, header, "--force", "--format", name, status=0)
        assert cause in run.stdout and cause in run.stderr


def test_call_graphs_alone(diff):
    only_calls = {"calls": NEW["calls"], "options": {"only": "calls"}}
    diff(OLD, only_calls, status=2)
    run = diff(OLD, only_calls, "--only", "calls", "--json", status=1)
    assert json.loads(run.stdout)["points_to"] is None
    assert "Direct" not in diff(OLD, NEW, "--only", "indirect", status=1).stdout
    diff(only_calls, only_calls, "--fail-on", "any", status=0)
    assert "new-points-to" in diff(only_calls, only_calls, "--fail-on", "new-points-to",
                                   status=2).stderr


@pytest.mark.parametrize("arguments, message", [
    (["old.json"], "two reports"),
    (["old.json", "absent.json"], "absent.json"),
    (["old.json", "old.json", "--format", "xml"], "xml"),
    (["old.json", "old.json", "--fail-on", "new-target,typo"], "lost-points-to, any or none"),
    (["old.json", "old.json", "--fail-on", ""], "--fail-on"),
])
def test_usage_errors(cpa, tmp_path, arguments, message):
    save_report(tmp_path / "old.json")
    run = cpa("diff", *arguments, status=2)
    assert message in run.stderr and run.stdout == ""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_report_saved_by_other_tools_is_the_same(cpa, tmp_path, encoding):
    path = save_report(tmp_path / "old.json", **OLD)
    text = subprocess.check_output(["jq", "--sort-keys", "--tab", ".", path], text=True)
    (tmp_path / "new.json").write_text(text, encoding=encoding, newline="\r\n")
    assert cpa("diff", "old.json", "new.json").stdout == "No changes.\n"


def test_names_stay_text(diff):
    assert "\x1b" not in diff({}, HOSTILE_REPORT).stdout
    assert facts(diff({}, HOSTILE_REPORT, "--json"), "indirect_calls") == {
        (HOSTILE + "::f#1", "+", HOSTILE)}
    blocks = markdown_it.MarkdownIt().parse(diff({}, HOSTILE_REPORT, "--format=markdown").stdout)
    assert [block.type for block in blocks if "onerror" in block.content] == ["fence"]
    assert blocks[-1].content == "</details>\n"


def test_long_output_is_cut_for_people_only(diff):
    old, new = wide_report(0), wide_report(25)
    text = diff(old, new).stdout
    assert "260 more changes" in text and "292 more with the same change" in text
    assert "+ ... and 5 more" in text
    assert "..." not in diff(old, new, "--all").stdout
    markdown = diff(old, new, "--format", "markdown").stdout
    assert len(markdown) < 65536 / 3 and "7500 targets added" in markdown
    assert len(facts(diff(old, new, "--json"), "points_to")) == 7500


def test_sarif(diff):
    run = check_sarif(diff(OLD, NEW, "--format", "sarif", "--source-root", "/src").stdout)
    first, *others = run["results"]
    assert (first["ruleId"], first["level"]) == ("new-target", "error")
    assert first["message"]["text"] == "main::open#1 may now call c."
    assert first["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "app/a.c", "uriBaseId": "SRCROOT"}, "region": {"startLine": 7}}
    assert run["originalUriBaseIds"]["SRCROOT"]["uri"] == "file:///src/"
    assert [result["level"] for result in others] == ["note"] * 6
    for result in others:
        assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]

    assert check_sarif(diff(OLD, OLD, "--format", "sarif").stdout)["results"] == []
    placeless = {"calls": [call("main::f#1", ["a"], file="", line=0)], "complete": False}
    check_sarif(diff({}, placeless, "--format", "sarif", "--force").stdout)
    [result] = check_sarif(diff({}, HOSTILE_REPORT, "--format", "sarif").stdout)["results"]
    uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
    assert uri.startswith("a%20b%23%C3%A9%3C") and "{{0}}" in result["message"]["text"]


def test_sarif_keeps_failures_when_it_is_cut(diff):
    new = {**calls_to(["a"]), "pointers": {f"p{i}": ["x"] for i in range(5001)}}
    run = json.loads(diff({}, new, "--format=sarif", "--fail-on=new-points-to").stdout)["runs"][0]
    assert [result["level"] for result in run["results"]] == ["error"] * 5000
    assert "2 more results" in json.dumps(run["invocations"])
