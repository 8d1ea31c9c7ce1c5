"""cpa html: which files' text goes into the page."""
import json

import pytest
from cpa_testing import write_files, write_project
from report_builder import call, save_report

# A comment, so that the mark can reach the page only as a file's text.
SECRET = "/* the_secret */ int *leak;\n"
MAIN = "/* the_program */ int *p; int main(void) { return 0; }\n"


def shown(run):
    return {mark for mark in ("the_secret", "the_program") if mark in run.stdout}


def add_entry(database, file):
    entry = {"directory": str(database.parent), "file": file, "command": f"cc -x c -c {file}"}
    database.write_text(json.dumps([*json.loads(database.read_text()), entry]))


def test_which_files_go_into_the_page(cpa, tmp_path):
    write_files(tmp_path, {"moved/a.c": "inside_the_root", "b.c": "outside_the_root"})
    report = save_report(tmp_path / "r.json", [
        call("f::g#1"), call("f::g#2", file="../b.c"), call("f::g#3", file=str(tmp_path / "b.c"))])
    assert "--root" in cpa("html", report).stderr
    run = cpa("html", report, "--root", "moved")
    assert "inside_the_root" in run.stdout and "outside_the_root" not in run.stdout
    assert run.stderr == ""
    assert "inside_the_root" not in cpa("html", report, "--root", "moved", "--no-source").stdout


@pytest.mark.parametrize("link, target, name", [
    ("s.c", "../private/s.c", "s.c"), ("lib", "../private", "lib/s.c"),
    ("s.c", ".git/config", "s.c")])
def test_a_link_leads_to_nothing_else(cpa, tmp_path, link, target, name):
    write_files(tmp_path, {"private/s.c": SECRET, "p/.git/config": SECRET})
    database = write_project(tmp_path / "p", {"m.c": MAIN})
    (tmp_path / "p" / link).symlink_to(target)
    add_entry(database, name)
    for root in [], ["--root", "p"]:
        run = cpa("html", "p", *root)
        assert shown(run) == {"the_program"}
        assert f"1 source file left out, such as {name}" in run.stderr


def test_links_within_the_project_are_followed(cpa, tmp_path):
    write_files(tmp_path, {"real/kept/m.c": MAIN})
    (tmp_path / "real" / "m.c").symlink_to("kept/m.c")
    (tmp_path / "alias").symlink_to("real")
    add_entry(write_project(tmp_path / "alias", {}), "m.c")
    run = cpa("html", "alias")
    assert (shown(run), run.stderr) == ({"the_program"}, "")


@pytest.mark.parametrize("name", [".git/config", ".git/logs/a.c", ".env", "id_rsa"])
@pytest.mark.parametrize("route", ["entry", "include", "line"])
def test_a_file_that_is_not_c_stays_out_though_it_parses(cpa, tmp_path, name, route):
    start = {"entry": "", "include": f'#include "{name}"\n', "line": f'#line 1 "{name}"\n'}[route]
    write_files(tmp_path, {name: SECRET})
    database = write_project(tmp_path, {"m.c": start + MAIN})
    if route == "entry":
        add_entry(database, name)
    assert shown(cpa("html")) == {"the_program"}


def test_included_c_goes_in(cpa, tmp_path):
    write_project(tmp_path, {"m.c": '#include "table.inc"', "table.inc": MAIN})
    assert shown(cpa("html")) == {"the_program"}


def test_a_file_that_only_a_diagnostic_names_stays_out(cpa, tmp_path):
    write_project(tmp_path, {"m.c": MAIN, "s.c": "/* the_secret */ } ) ("})
    assert shown(cpa("html", status=3)) == {"the_program"}


def test_a_database_cannot_widen_the_root_past_its_checkout(cpa, tmp_path):
    write_files(tmp_path, {"other/s.c": SECRET, "p/.git/config": ""})
    add_entry(write_project(tmp_path / "p", {"m.c": MAIN}), "../other/s.c")
    for inputs, folder in (["p"], "."), (["-p", "p/compile_commands.json"], "."), ([], "p"):
        run = cpa("html", *inputs, cwd=tmp_path / folder)
        assert shown(run) == {"the_program"} and "--root" in run.stderr
    assert shown(cpa("html", "p", "--root", ".")) == {"the_program", "the_secret"}


@pytest.fixture
def report_on(tmp_path):
    """Saves a report whose root is the folder of two projects."""
    write_files(tmp_path, {"other/s.c": SECRET, "p/m.c": MAIN, "p/.env": SECRET, "p/build/x": "",
                           "saved/x": ""})
    return lambda *files: save_report(
        tmp_path / "saved/r.json", [call(f"f::g#{i}", file=file) for i, file in enumerate(files)],
        root=str(tmp_path))


def test_a_saved_report_is_believed_only_about_the_current_project(cpa, tmp_path, report_on):
    report = report_on("other/s.c", "p/m.c", "p/.env", "p/../other/s.c")
    run = cpa("html", report, cwd=tmp_path / "p")
    assert shown(run) == {"the_program"} and "--root" in run.stderr
    assert shown(cpa("html", report, cwd=tmp_path / "p" / "build")) == set()
    (tmp_path / "p" / ".git").mkdir()
    assert shown(cpa("html", report, cwd=tmp_path / "p" / "build")) == {"the_program"}


def test_a_saved_report_is_believed_about_the_project_that_it_lies_in(cpa, tmp_path):
    cpa(write_project(tmp_path / "p", {"m.c": MAIN}), "-o", "p/r.json")
    assert shown(cpa("html", tmp_path / "p/r.json", cwd="/")) == {"the_program"}


def test_the_home_folder_is_no_project(cpa, tmp_path, report_on):
    report, home = report_on("other/s.c", "p/m.c"), {"HOME": str(tmp_path)}
    (tmp_path / ".git").mkdir()
    assert shown(cpa("html", report, env=home)) == set()
    assert shown(cpa("html", report, env=home, cwd=tmp_path / "p")) == {"the_program"}
    assert len(shown(cpa("html", report, "--root", ".", env=home))) == 2
