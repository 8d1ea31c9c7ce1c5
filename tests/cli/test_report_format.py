"""docs/report.md and the schema, held against real reports."""
import json
import re
import subprocess

import fastjsonschema
import jsonschema
import pytest
from cpa_testing import REPOSITORY
from report_builder import build_report, call
from report_schema import SCHEMA, check_if_report

MANUAL = (REPOSITORY / "docs" / "report.md").read_text()
RECIPES = re.findall(r"```console\n\$ (jq .*? report\.json)\n(.*?)```", MANUAL, re.DOTALL)
EXAMPLE = sorted((REPOSITORY / "docs" / "example").glob("*.c"))


def shell(command, folder):
    return subprocess.check_output(command, shell=True, cwd=folder, text=True)


def recipe_with(word):
    [command] = (command for command, _ in RECIPES if word in command)
    return command


def test_each_recipe_prints_what_the_manual_shows(cpa):
    cpa(*EXAMPLE, "-o", "report.json")
    assert len(RECIPES) == MANUAL.count("$ jq") > 0
    for command, output in RECIPES:
        assert shell(command, cpa.folder) == output


def test_the_recipe_for_a_pointer_follows_extended_sets(tmp_path):
    report = build_report(pointers={"p": "a", "q": "ab", "main.c::describe::shape": "abc"})
    assert report["sets"][2]["extends"] == 1
    (tmp_path / "report.json").write_text(json.dumps(report))
    assert sorted(shell(recipe_with(".extends"), tmp_path).split()) == ["a", "b", "c"]


def test_the_recipe_for_dead_functions_finds_one(cpa):
    report = cpa.analyse({"a.c": "void dead(void) {} int main(void) {}"})
    (cpa.folder / "report.json").write_text(json.dumps(report))
    assert shell(recipe_with(".reachable"), cpa.folder) == '["dead"]\n'


def test_the_excerpt_is_from_the_example(cpa):
    excerpt = json.loads(re.search(r"```json\n(.*?)```", MANUAL, re.DOTALL)[1])
    jsonschema.validate(excerpt, json.loads(SCHEMA.read_text()))
    report = cpa.report(*EXAMPLE)
    assert excerpt.keys() == report.keys()
    for part in ("objects", "pointers", "functions", "calls"):
        shown, *real = ({**record, "points_to": 0} for record in excerpt[part] + report[part])
        assert shown in real


def test_the_manual_names_all_that_the_schema_has():
    schema = json.loads(SCHEMA.read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    for record in (schema, *schema["definitions"].values()):
        for name, field in record.get("properties", {}).items():
            for word in (name, *field.get("enum", field.get("examples", []))):
                assert re.search(rf'[`"| ]{word}[`" ]', MANUAL), word


def test_the_forms_of_ids(cpa):
    report = cpa.analyse({"a.c": """\
#include <stdlib.h>
struct { void *name, *open; } table;
static int order(const void *a, const void *b) { return a < b; }
static void *xmalloc(size_t size) { return malloc(size); }
int main(int argc, char **argv) {
  { void *p = argc ? (void *)"text" : argv ? &(int){0} : (void *)&table.open; table.name = p; }
  { void *p = argc ? malloc(8) : xmalloc(8); qsort(p, 8, 1, order); }
}"""})
    assert report.points_to("main::p") == {"main::<string>", "main::<literal>", "table.open"}
    assert {name.removesuffix(".*") for name in report.points_to("main::p#2")} == {
        "main::malloc#1", "main::xmalloc#1"}
    assert [(site["id"], site["via"], site["targets"]) for site in report.indirect_calls()] == [
        ("main::qsort#1::callback", "qsort", ["a.c::order"])]


@pytest.mark.parametrize("right, wrong", [
    ('"version":1', '"version":2'),
    ('"kind":"heap"', '"kind":"novel"'),
    ('"indirect":true', '"indirect":true,"novel":1'),
    ('"unknown":false,', ""),
])
def test_the_check_of_every_report_can_fail(cpa, right, wrong):
    text = cpa(*EXAMPLE).stdout
    with pytest.raises(fastjsonschema.JsonSchemaException):
        check_if_report(text.replace(right, wrong))


def test_additions_are_accepted_and_another_version_is_not(cpa):
    report = build_report([call("main::f#1", ["f"])], {"p": ["x"]})
    (cpa.folder / "old.json").write_text(json.dumps(report))
    report["novel"] = report["calls"][0]["novel"] = [{"a": 1}]
    report["objects"][0]["kind"] = report["calls"][0]["reason"] = "novel"
    jsonschema.validate(report, json.loads(SCHEMA.read_text()))
    (cpa.folder / "new.json").write_text(json.dumps(report))
    assert cpa("diff", "old.json", "new.json").stdout == "No changes.\n"
    (cpa.folder / "new.json").write_text(json.dumps({**report, "version": 2}))
    assert "version" in cpa("diff", "old.json", "new.json", status=2).stderr
