"""Workers parse in a sandbox, and no command writes over a file that it reads."""
import ctypes
import errno
import json
import os
import subprocess
from pathlib import Path

import pytest

from cpa_testing import Report, write_files, write_project
from frontend_testing import HOOK_PROJECT, counts, hold_reader, workers_of

ALLOW, FAIL_WITH = 0x7fff0000, 0x00050000


def refuse_filters():
    """Makes the kernel answer as one without seccomp does."""
    library = ctypes.CDLL("libseccomp.so.2")
    library.seccomp_init.restype = ctypes.c_void_p
    rules = ctypes.c_void_p(library.seccomp_init(ALLOW))
    library.seccomp_rule_add(rules, FAIL_WITH | errno.ENOSYS,
                             library.seccomp_syscall_resolve_name(b"seccomp"), 0)
    is_set_seccomp = (ctypes.c_uint64 * 3)(4 << 32, 22, 0)
    library.seccomp_rule_add_array(rules, FAIL_WITH | errno.EINVAL,
                                   library.seccomp_syscall_resolve_name(b"prctl"), 1,
                                   is_set_seccomp)
    assert library.seccomp_load(rules) == 0


def filter_count(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("Seccomp_filters:")[2].split()[0])


@pytest.mark.parametrize("start, added", [(None, 1), (refuse_filters, 0)],
                         ids=["accepted", "refused"])
def test_a_worker_is_confined_if_the_kernel_agrees(cpa, start, added):
    os.mkfifo(cpa.folder / "pipe")
    files = {**HOOK_PROJECT, "waits.c": '#include "pipe"\n'}
    with cpa.start(write_project(cpa.folder, files, ["-Iinc"]), "-j1", stdout=subprocess.PIPE,
                   preexec_fn=start) as process:
        pipe = hold_reader(cpa.folder / "pipe")
        filters = filter_count(*workers_of(process)) - filter_count(process.pid)
        os.close(pipe)
        report, _ = process.communicate()
    assert filters == added
    assert process.returncode == 0 and Report(json.loads(report)).indirect_targets() == {"fast"}


def test_precompiling_needs_no_temporary_folder(cpa):
    run = cpa(write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"]), "--stats",
              env={"TMPDIR": str(cpa.folder / "absent")})
    assert counts(run)["units parsed on a prefix"] == 4


@pytest.fixture
def project(cpa):
    entries = [{"file": name, "command": f"cc @flags -c {name}"}
               for name in [*HOOK_PROJECT, "boot.s", "broken.c"] if not name.endswith(".h")]
    write_files(cpa.folder, {
        **HOOK_PROJECT, "build.json": json.dumps(entries), "flags": "-Iinc -include forced.h",
        "forced.h": "\n", "boot.s": "nop\n", "broken.c": '#include "first.h"\n#include "absent.h"',
        "first.h": "\n", "stubs.c": '#include "stubs.h"\n', "stubs.h": "\n", "x.apa": "a = &b\n"})
    return cpa


def assert_spares(cpa, name, *command, **options):
    before = (cpa.folder / name).read_bytes()
    assert "would overwrite" in cpa(*command, "-o", name, status=2, **options).stderr
    assert (cpa.folder / name).read_bytes() == before


@pytest.mark.parametrize("command", ["", "lower", "constraints", "html", "export",
                                     "export --format datalog"])
def test_an_analysis_spares_its_inputs(project, command):
    for name in "inc/hook.h", "build.json", "flags", "src/main.c", "boot.s", "stubs.c":
        assert_spares(project, name, *command.split(), "build.json", "--models", "stubs.c")


@pytest.mark.parametrize("options", [[], ["--no-cache"], ["--no-cache", "--no-precompile"]])
def test_headers_are_spared_however_they_are_read(project, options):
    os.link(project.folder / "inc/hook.h", project.folder / "second-name")
    (project.folder / "link").symlink_to("inc/hook.h")
    for name in "second-name", "link", "forced.h", "first.h", "stubs.h":
        assert_spares(project, name, "build.json", "--models", "stubs.c", *options)


def test_saved_results_and_their_sources_are_spared(project):
    for report in "old.json", "new.json":
        project("build.json", "-o", report, status=3)
    project("lower", "build.json", "-o", "all.units", status=3)
    assert_spares(project, "all.units", "link", "all.units")
    for name in "old.json", "src/main.c":
        assert_spares(project, name, "html", "old.json")
        assert_spares(project, name, "export", "old.json")
    for name in "old.json", "new.json", "src/main.c":
        assert_spares(project, name, "diff", "--force", "old.json", "new.json")


def test_constraint_text_is_spared(project):
    assert_spares(project, "x.apa", "solve", "x.apa")
    with open(project.folder / "x.apa") as text:
        assert_spares(project, "x.apa", "solve", "-", stdin=text)


def test_a_file_that_is_not_read_is_replaced(project):
    project("build.json", "-o", "stubs.h", status=3)
    assert json.loads((project.folder / "stubs.h").read_text())["format"] == "cpa-report"
