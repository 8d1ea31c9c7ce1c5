"""cpa export as DOT, read back by Graphviz."""
import json
import subprocess
from xml.etree import ElementTree

import pytest
from cpa_testing import REPOSITORY, write_files
from report_builder import HOSTILE, call, save_report

EXAMPLE = sorted((REPOSITORY / "docs" / "example").glob("*.c"))
CHAIN = [call("a::b#1", ["b"], False), call("a::b#2", ["b"], False), call("b::f#1", ["c", "x"]),
         call("c::d#1", ["d"], False), call("d::a#1", ["a"], False),
         call("x::puts#1", [], False, external=["puts"], unknown=True),
         call("x::f#1", unknown=True)]
MANY = [f"o{i}" for i in range(12)]
POINTERS = {"p": MANY, "q": MANY + ["extra"], "o0": ["deep"], "deep": ["deeper"], "empty": []}


def graphviz(dot, output_format):
    run = subprocess.run(["dot", f"-T{output_format}"], input=dot, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout


def edges(run, styles=(None, "dashed")):
    """(from, to, dashed), with the junctions of large sets expanded."""
    graph = json.loads(graphviz(run.stdout, "json0"))
    nodes, out = graph.get("objects", []), {}
    for edge in graph.get("edges", []):
        if edge.get("style") in styles:
            out.setdefault(edge["tail"], []).append((edge["head"], edge.get("style") == "dashed"))

    def ends(node):
        for head, dashed in out.get(node, []):
            is_junction = nodes[head]["shape"] == "point"
            yield from ends(head) if is_junction else [(nodes[head]["name"], dashed)]

    return sorted((nodes[tail]["name"], *end) for tail in out if nodes[tail]["shape"] != "point"
                  for end in ends(tail))


def pairs(run):
    return {edge[:2] for edge in edges(run)}


@pytest.fixture
def export(cpa, tmp_path):
    path = save_report(tmp_path / "report.json", CHAIN, POINTERS)
    return lambda *options, **more: cpa("export", path, *options, **more)


def test_call_graph(export):
    assert edges(export()) == [
        ("a", "b", False), ("b", "c", True), ("b", "x", True), ("c", "d", False),
        ("d", "a", False), ("x", "(outside code)", True), ("x", "puts", False)]
    assert pairs(export("--indirect")) == {("b", "c"), ("b", "x"), ("x", "(outside code)")}


def test_around_a_function(export):
    assert pairs(export("--around", "c")) == {("b", "c"), ("c", "d")}
    assert pairs(export("--around", "c", "--depth", "2")) == {
        ("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")}
    assert pairs(export("--around", "puts")) == {("x", "puts")}


def test_points_to_graph(export):
    run = export("--graph", "points-to")
    assert pairs(run) == {(p, o) for p, targets in POINTERS.items() for o in targets}
    assert run.stdout.count("->") < len(pairs(run))


def test_around_a_pointer_or_object(export):
    assert pairs(export("--around", "q")) == {("q", o) for o in POINTERS["q"]}
    assert pairs(export("--around", "o0")) == {("p", "o0"), ("q", "o0"), ("o0", "deep")}
    assert pairs(export("--around", "p", "--depth", "2")) == {
        ("o0", "deep"), *(("p", o) for o in MANY)}
    assert "empty" in graphviz(export("--around", "empty").stdout, "plain")


def test_graphs_of_an_analysis_match_its_report(cpa):
    report = cpa.report(*EXAMPLE)
    assert pairs(cpa("export", *EXAMPLE, "--indirect")) == {
        (site["caller"], target) for site in report.indirect_calls() for target in site["targets"]}
    assert pairs(cpa("export", *EXAMPLE, "--graph", "points-to")) == {
        (p["id"], o["id"]) for p in report["pointers"] for o in report.objects_of(p)}


def test_a_path_goes_on_through_the_fields_of_an_object(cpa, tmp_path):
    write_files(tmp_path, {"a.c": "int x, y; struct { int *first, *second; } pair = {&x, &y};\n"
                                  "void *p = &pair; int main(void) { return !p; }"})
    run = cpa("export", "a.c", "--around", "p", "--depth", "2")
    assert pairs(run) == {("p", "pair"), ("pair.first", "x"), ("pair.second", "y")}
    assert edges(run, ["dotted"]) == [("pair", "pair.first", False), ("pair", "pair.second", False)]
    assert pairs(cpa("export", "a.c", "--around", "y", "--depth", "2")) == {
        ("p", "pair"), ("pair.second", "y")}


def test_names_stay_text(cpa, tmp_path):
    names = [HOSTILE, "%1", "back\\", "\\N\\n", "caf\u00e9", "node"]
    path = save_report(tmp_path / "report.json", [call("f::g#1", names)])
    drawing = ElementTree.fromstring(graphviz(cpa("export", path).stdout, "svg"))
    assert {text.text for text in drawing.findall(".//{*}text")} == {
        name.replace("\x1b", "\\x1b").replace("\n", "\\x0a") for name in ["f", *names]}


@pytest.mark.parametrize("options, message", [
    (["--around", "nonesuch"], "nonesuch"),
    (["--around", "deepr"], "?\n"),
    (["--depth", "2"], "--around"),
    (["--format", "datalog"], "no constraints"),
    (["--fields", "off"], "saved report"),
])
def test_errors(export, options, message):
    run = export(*options, status=2)
    assert message in run.stderr and run.stdout == ""


def test_partial_reports_are_not_passed_off_as_whole(cpa, tmp_path):
    path = save_report(tmp_path / "report.json", CHAIN, complete=False, options={"only": "calls"})
    assert "incomplete" in cpa("export", path, status=3).stderr
    assert "--only calls" in cpa("export", path, "--graph", "points-to", status=2).stderr
