"""File names that are not UTF-8, among valid ones that look like their escapes."""
import json
import os
import re
import subprocess

import pytest

from cpa_testing import write_files

# As on disk, and as a report spells them.
NAMES = {os.fsdecode(b"caf\xe9.c"): "caf\ufffdxE9.c", os.fsdecode(b"caf\xe8.c"): "caf\ufffdxE8.c",
         "café.c": "café.c", "caf\ufffd.c": "caf\ufffd.c", "caf%E9.c": "caf%E9.c",
         "caf\ufffdxE9.c": "caf\ufffdxEF\ufffdxBF\ufffdxBDxE9.c"}
FILES = {name: f"static void h(void) {{}}\nvoid (*p{i})(void) = h;\nvoid f{i}(void) {{ p{i}(); }}\n"
         for i, name in enumerate(NAMES)}
FILES["main.c"] = "".join(f"void f{i}(void);" for i in range(len(NAMES))) + (
    "\nint main(void) { %s }\n" % " ".join(f"f{i}();" for i in range(len(NAMES))))
LATIN = next(iter(NAMES))


@pytest.fixture(autouse=True)
def saved(cpa, tmp_path):
    cpa.folder = write_files(tmp_path / os.fsdecode(b"d\xfcr"), FILES)
    cpa(*FILES, "-o", "r.json")


def test_ids_are_distinct_for_every_reader(cpa):
    expected = {f"{spelled}::h" for spelled in NAMES.values()}
    report = json.loads((cpa.folder / "r.json").read_bytes().decode("utf-8"))
    assert {record["id"] for record in report["functions"] if record["name"] == "h"} == expected
    by_jq = subprocess.check_output(["jq", "-r", '.functions[] | select(.name == "h").id',
                                     cpa.folder / "r.json"], encoding="utf-8")
    assert set(by_jq.splitlines()) == expected


@pytest.mark.parametrize("rewritten", [False, True])
def test_a_saved_report_finds_each_file(cpa, rewritten):
    saved = cpa.folder / "r.json"
    if rewritten:
        saved.write_text(json.dumps(json.loads(saved.read_text())))
    for name, spelled in NAMES.items():
        answer = cpa("callees", f"{name}:3", "--report", saved, "--json", cwd="/").stdout
        assert [target["id"] for target in json.loads(answer)["calls"][0]["targets"]] == [
            f"{spelled}::h"]


@pytest.mark.parametrize("typed", ["caf\ufffdxE8.c", "caf\\xe8.c"])
def test_a_name_can_be_copied_from_any_output(cpa, typed):
    assert "caf\\xe8.c::h" in cpa("callees", f"{typed}:3", "--report", "r.json").stdout
    assert "f1 through p1" in cpa("callers", f"{typed}::h", "--report", "r.json").stdout
    assert "void (*p1)(void) = h;" in cpa("why", "p1", f"{typed}::h", *FILES).stdout


def test_the_page_and_the_graph_have_each_file(cpa):
    page = cpa("html", "r.json")
    assert page.stderr == ""
    assert all(f"void f{i}(void)" in page.stdout for i in range(len(NAMES)))
    assert len(set(re.findall(r'"([^"]*::h)"', cpa("export", "r.json").stdout))) == len(NAMES)


def test_a_diff_leads_to_the_file(cpa):
    write_files(cpa.folder, {LATIN: FILES[LATIN].replace("{ p0();", "{ p0 = f0; p0();")})
    cpa(*FILES, "-o", "new.json")
    sarif = json.loads(cpa("diff", "r.json", "new.json", "--format", "sarif", status=1).stdout)
    assert {result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
            for result in sarif["runs"][0]["results"]} == {"caf%E9.c"}
