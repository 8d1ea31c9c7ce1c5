"""Options, inputs, messages and exit statuses of the analysis itself."""
import json
import os
import pty
import re
import subprocess

import pytest

from cpa_testing import write_files, write_project
from frontend_testing import HOOK_PROJECT, counts

MAIN = {"a.c": "int x, *p = &x;\nint main(void) { return *p; }\n"}


def test_version(cpa):
    assert re.fullmatch(r"cpa \d+\.\d+\.\d+\n", cpa("--version").stdout)


def test_every_listed_command_has_help(cpa):
    overview = cpa("--help").stdout
    commands = re.findall(r"^  ([a-z-]+)  ", overview, re.M)
    assert {"lower", "link", "solve"} <= set(commands)
    assert max(map(len, overview.splitlines())) <= 80
    for command in commands:
        assert cpa(command, "--help").stdout.startswith(f"usage: cpa {command} ")


@pytest.mark.parametrize("arguments, message", [
    ("", "no compile_commands.json"),
    ("frobnicate", "frobnicate is not a command, a file or a folder"),
    ("absent.c", "cannot read absent.c"),
    ("absent.json", "cannot read absent.json"),
    (".", "has no compile_commands.json"),
    ("a.c --frob", "unknown option --frob"),
    ("a.c -Iinc", "compiler flags go after `--`"),
    ("a.c -o", "--output needs a value"),
    ("a.c --library=yes", "--library takes no value"),
    ("a.c --engine slow", "one of fast|cubic|matrix|unify, not 'slow'"),
    ("a.c --fields maybe", "one of on|off"),
    ("a.c --only pointers", "--only takes `calls`"),
    ("a.c -j 0", "above zero"),
    ("a.c -j -1", "above zero"),
    ("a.c -j 99999999999999999999", "above zero"),
    ("a.c --context 1,2", "H at most K"),
    ("a.c --context 1,", "K or K,H"),
    ("a.c --without pools,luck", "one of wrappers|"),
    ("a.c --parse-timeout nan", "seconds above zero"),
    ("a.c --bound 2", "--bound needs --engine matrix"),
    ("a.c --time-limit 2", "--time-limit needs --engine matrix"),
    ("a.c --program b.c", "b.c is not among the input's C files"),
    ("a.c --root absent", "absent is not a folder"),
    ("a.c --models absent.c", "cannot read absent.c"),
    ("a.c -p .", "either -p or an input"),
    ("a.c x.json", "x.json must be the only input"),
    ("x.json -- -DX", "a database has its own"),
    ("a.c -o a.c", "would overwrite a.c"),
    ("a.c -o absent/out.json", "cannot write absent/out.json"),
    ("a.c -o .", "Is a directory"),
    ("lower a.c --shard 0/2", "I from 1 to N"),
    ("lower a.c --shard 3/2", "I from 1 to N"),
    ("link", "name the unit files"),
])
def test_wrong_usage(cpa, arguments, message):
    write_files(cpa.folder, MAIN)
    run = cpa(*arguments.split(), status=2)
    assert message in run.stderr and run.stdout == ""
    assert (cpa.folder / "a.c").read_text() == MAIN["a.c"]


def test_names_cannot_drive_the_terminal(cpa):
    write_files(cpa.folder, {"\x1b[2J.c": "int x = ;"})
    for run in cpa("\x1b[2J.c", status=3), cpa("\x1b[3J.c", status=2):
        assert "\x1b" not in run.stderr and "\\x1b[" in run.stderr


def test_all_ways_to_name_a_database(cpa):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    expected = cpa(database).stdout
    assert cpa(".").stdout == cpa("-p", ".").stdout == expected
    assert cpa(cwd=cpa.folder / "src").stdout == expected
    assert cpa("/dev/stdin", input=database.read_text()).stdout == expected
    (cpa.folder / "build").mkdir()
    database.rename(cpa.folder / "build" / database.name)
    assert cpa(cwd=cpa.folder / "src").stdout == expected


def test_flags_follow_two_dashes(cpa):
    source = {"a.c": "int x, y, *p = &WHICH;\nint main(void) { return *p; }\n"}
    assert cpa.analyse(source, "--", "-DWHICH=y").points_to("p") == {"y"}


def test_root(cpa):
    write_files(cpa.folder, {"deep/er/a.c": MAIN["a.c"]})
    report = cpa.report("deep/er/a.c", "--root", "deep")
    assert report["root"] == str(cpa.folder / "deep")
    assert report["pointers"][0]["file"] == "er/a.c"


def test_options_that_change_results_are_recorded(cpa):
    write_files(cpa.folder, {"stubs.c": "void hook(void) {}\n"})
    assert cpa.analyse(MAIN, "-j1", "--no-cache", "--engine", "cubic")["options"] == {}
    options = ("--context 2 --fields off --library --only calls --program a.c --models stubs.c "
               "--without types --without splitting,pools --allocator b --allocator a")
    assert cpa.analyse(MAIN, *options.split())["options"] == {
        "allocator": "a,b", "context": "2,1", "fields": "off", "library": "on", "only": "calls",
        "models": "stubs.c", "program": "a.c", "without": "pools,types,splitting"}


def test_same_bytes_whatever_the_jobs_the_cache_and_the_order(cpa):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    expected = cpa(database, "-j1", "--no-cache", "--no-precompile").stdout
    assert cpa(database, "-j5").stdout == cpa(database, "-j2").stdout == expected
    database.write_text(json.dumps(json.loads(database.read_text())[::-1]))
    assert cpa(database, "--no-cache").stdout == expected


def test_summary_and_quiet(cpa):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    assert re.fullmatch(r"cpa: 4 files, 1 pointer, 1 of 1 indirect call resolved, \d+\.\d\d s\n",
                        cpa(database).stderr)
    assert cpa(database, "--quiet").stderr == ""
    write_files(cpa.folder, {"src/slow.c": "int x = ;"})
    assert cpa(database, "--quiet", status=3).stderr.startswith("src/slow.c:1: error: ")
    assert "4 files (1 failed)" in cpa(database, status=3).stderr


def test_the_suggested_stub_is_a_model(cpa):
    write_files(cpa.folder, {"a.c": "int x, *keep(int *);\nint main(void) { return *keep(&x); }\n"})
    stub = "".join(re.findall(r"^  .*\n", cpa("a.c").stderr, re.M))
    assert "keep(" in stub
    write_files(cpa.folder, {"stubs.c": stub})
    assert "keep" not in cpa("a.c", "--models", "stubs.c").stderr


def test_a_fault_in_a_model_has_its_own_line(cpa):
    write_files(cpa.folder, {**MAIN, "stubs.c": '#include "cpa_model.h"\nint x = ;\n'})
    assert "stubs.c:2:" in cpa("a.c", "--models", "stubs.c", status=3).stderr


def test_a_parse_error_has_its_place(cpa):
    write_files(cpa.folder, {"a.c": "\nint x = y;\n", "b.c": '#include "in/b.h"\n',
                             "in/b.h": "\n\nint z = y;\n"})
    for command in [], ["lower"]:
        lines = cpa(*command, "a.c", "b.c", "-q", "-o", "out", status=3).stderr.splitlines()
        assert lines == ["a.c:2: error: use of undeclared identifier 'y' [parse-failed]",
                         "b.c: error: in/b.h:3:9: use of undeclared identifier 'y' [parse-failed]"]


def test_stats(cpa):
    write_files(cpa.folder, MAIN)
    run = cpa("a.c", "--stats")
    phases = re.findall(r"^(\w+)(?: +\d+\.\d+){3}$", run.stderr, re.M)
    assert phases == ["commands", "lower", "link", "solve", "results", "write", "total"]
    assert counts(run)["units parsed"] == 2 and counts(run)["steps"] > 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_sources_in_other_encodings(cpa, encoding):
    files = {"a.h": "int x;\n", "a.c": '#include "a.h"\nint *p = &x;\nint main(void) {}\n'}
    expected = cpa.analyse(files)
    saved = {name: text.replace("\n", "\r\n").encode(encoding) for name, text in files.items()}
    assert cpa.analyse(saved) == expected


def test_progress_bar_on_a_terminal(cpa):
    write_files(cpa.folder, MAIN)
    screen, terminal = pty.openpty()
    cpa("a.c", stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"})
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen)
    os.close(terminal)
    assert "] 0/2" in shown and shown.rpartition("\r\x1b[K")[2].startswith("cpa: 1 file")
