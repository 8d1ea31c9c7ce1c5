"""Crashes, hangs, signals and full disks, and the ways of writing the output."""
import json
import os
import re
import resource
import signal
import stat
import subprocess

import pytest

from cpa_testing import Report, write_files, write_project
from frontend_testing import (HOOK_PROJECT, hold_reader, is_running, is_sanitized, listing,
                              wait_for, workers_of)


@pytest.fixture
def project(cpa):
    write_files(cpa.folder, {"old.json": "old"})
    return write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])


@pytest.fixture
def stuck(cpa):
    """A project whose largest file hangs the parser, since it includes a pipe."""
    os.mkfifo(cpa.folder / "pipe")
    files = {**HOOK_PROJECT, "stuck.c": '#include "pipe"\n' + "\n" * 1000, "old.json": "old"}
    return write_project(cpa.folder, files, ["-Iinc"])


def assert_only_one_file_is_lost(text, reason):
    report = Report(json.loads(text))
    [error] = [item for item in report["diagnostics"] if item["severity"] == "error"]
    assert error["file"] == "stuck.c" and reason in error["message"]
    assert not report["complete"] and report.indirect_targets("main") == {"fast"}


def test_a_hang_costs_one_file(cpa, stuck):
    # The other files then come from the cache, so a slow machine cannot make them time out too.
    cpa(*(name for name in HOOK_PROJECT if name.endswith(".c")), "--", "-Iinc")
    run = cpa(stuck, "--parse-timeout", "1", status=3)
    assert_only_one_file_is_lost(run.stdout, "more than 1 s")


@pytest.mark.parametrize("blow, reason", [(signal.SIGILL, "crashed"), (signal.SIGKILL, "killed")])
def test_a_crash_costs_one_file(cpa, stuck, blow, reason):
    before = listing(cpa.folder)
    with cpa.start(stuck, "-j1", "--no-precompile", stdout=subprocess.PIPE) as process:
        pipe = hold_reader(cpa.folder / "pipe")
        os.kill(*workers_of(process), blow)
        report, _ = process.communicate()
    os.close(pipe)
    assert process.returncode == 3 and listing(cpa.folder) == before
    assert_only_one_file_is_lost(report, reason)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_nothing_behind(cpa, stuck, ending, tmp_path_factory):
    temporary = tmp_path_factory.mktemp("temporary")
    before = listing(cpa.folder)
    with cpa.start(stuck, "-j2", "-o", "old.json", stderr=subprocess.PIPE, text=True,
                   env={**cpa.env, "TMPDIR": str(temporary)},
                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        pipe = hold_reader(cpa.folder / "pipe")
        workers = workers_of(process)
        process.send_signal(ending)
        _, messages = process.communicate()
    wait_for(lambda: not any(map(is_running, workers)))
    os.close(pipe)
    assert workers and process.returncode == -ending
    assert ("interrupted" in messages) == (ending != signal.SIGKILL)
    assert listing(cpa.folder) == before and listing(temporary) == []
    assert (cpa.folder / "old.json").read_text() == "old"


def limit(which, size):
    return lambda: resource.setrlimit(which, (size, size))


def test_running_out_of_memory(cpa, project):
    if is_sanitized(cpa):
        pytest.skip("AddressSanitizer cannot run under a limit on address space")
    with open(cpa.folder / "inc" / "hook.h", "wb") as huge:
        huge.truncate(1 << 30)
    run = cpa(project, "-o", "old.json", "--no-cache", status=None,
              preexec_fn=limit(resource.RLIMIT_AS, 700 << 20))
    assert run.returncode == 2 and "memory" in run.stderr
    assert (cpa.folder / "old.json").read_text() == "old"


def test_only_parsing_needs_libclang(cpa, project, tmp_path_factory):
    expected = cpa(project).stdout
    cpa("lower", project, "-o", "all.units")
    program = cpa.binary.read_bytes()
    cpa.binary = tmp_path_factory.mktemp("bin") / "cpa"
    cpa.binary.write_bytes(re.sub(rb"/libclang(?=[-.0-9]*\.so)", b"/libgone_", program))
    cpa.binary.chmod(0o755)
    assert cpa("link", "all.units").stdout == expected
    run = cpa(project, "-o", "old.json", status=2)
    assert "cannot load libclang" in run.stderr and "libgone_" in run.stderr
    assert (cpa.folder / "old.json").read_text() == "old"


def test_a_file_that_cannot_grow(cpa, project, tmp_path_factory):
    temporary = tmp_path_factory.mktemp("temporary")
    before = listing(cpa.folder)
    run = cpa(project, "-o", "old.json", status=2, env={"TMPDIR": str(temporary)},
              preexec_fn=limit(resource.RLIMIT_FSIZE, 200))
    assert "cannot write old.json: File too large" in run.stderr
    assert (cpa.folder / "old.json").read_text() == "old"
    assert listing(cpa.folder) == before and listing(temporary) == []


def test_a_full_disk(cpa, project):
    with open("/dev/full", "w") as full:
        for command in [project], ["lower", project], ["--help"], ["--version"]:
            assert "No space left on device" in cpa(*command, stdout=full, status=2).stderr


def test_a_closed_pipe(cpa, project):
    reader, writer = os.pipe()
    os.close(reader)
    assert "pipe was closed" in cpa(project, stdout=writer, status=2).stderr
    os.close(writer)


def test_closed_standard_streams(cpa, project):
    def close_all():
        os.closerange(0, 3)
    cpa(project, "-o", "new.json", "--stats", preexec_fn=close_all)
    assert (cpa.folder / "new.json").read_text() == cpa(project).stdout


def test_a_source_that_is_a_pipe(cpa, project):
    (cpa.folder / "src/slow.c").unlink()
    os.mkfifo(cpa.folder / "src/slow.c")
    assert "src/slow.c: error: it is not a regular file" in cpa(project, status=3).stderr


def test_output_through_links_keeps_them_and_the_mode(cpa, project):
    (cpa.folder / "old.json").chmod(0o640)
    for link, target in ("to-old", "old.json"), ("to-new", "new.json"):
        (cpa.folder / link).symlink_to(target)
        cpa(project, "-o", link)
        assert (cpa.folder / link).is_symlink()
        assert (cpa.folder / target).read_text() == cpa(project).stdout
    assert stat.S_IMODE((cpa.folder / "old.json").stat().st_mode) == 0o640


def test_output_to_streams(cpa, project):
    expected = cpa(project).stdout
    assert cpa(project, "-o", "-").stdout == expected
    with open(cpa.folder / "old.json", "a") as log:
        subprocess.run(cpa.command(project, "-o", "/dev/stdout"), stdout=log, env=cpa.env)
    assert (cpa.folder / "old.json").read_text() == "old" + expected
    os.mkfifo(cpa.folder / "fifo")
    with cpa.start(project, "-o", "fifo") as process:
        assert (cpa.folder / "fifo").read_text() == expected
    assert process.returncode == 0


def test_deep_nesting_fits_the_stack(cpa):
    source = "int x, *p;\nint main(int n) {\n" + "if (n) n++; else " * 10000 + "p = &x; }\n"
    assert cpa.analyse({"a.c": source}).points_to("p") == {"x"}
