"""The cache gives what a fresh parse would, and parses no more than it must."""
import json
import os
import shutil
import subprocess

import pytest

from cpa_testing import Report, write_files, write_project
from frontend_testing import HOOK_PROJECT, counts, listing

HEADER = HOOK_PROJECT["inc/hook.h"]
SLOW_HEADER = HEADER.replace("CHOICE fast", "CHOICE slow")


def analyse(cpa, *options, **run_options):
    """The call's targets, and how many units were parsed."""
    run = cpa("compile_commands.json", "--stats", *options, **run_options)
    return Report(json.loads(run.stdout)).indirect_targets(), counts(run)["units parsed"]


def entries(cpa):
    return [path for path in (cpa.cache_home / "cpa/units").iterdir() if path.name != "ledger"]


@pytest.fixture
def warm(cpa):
    write_project(cpa.folder, HOOK_PROJECT, ["-Iearly", "-Iinc"])
    assert analyse(cpa) == ({"fast"}, 5)
    return cpa


def test_only_what_changed_is_parsed(warm):
    assert analyse(warm) == ({"fast"}, 0)
    write_files(warm.folder, {"src/hook.c": HOOK_PROJECT["src/hook.c"].replace("CHOICE", "slow")})
    assert analyse(warm) == ({"slow"}, 1)
    write_files(warm.folder, HOOK_PROJECT)
    assert analyse(warm) == ({"fast"}, 0)


def test_an_edit_that_keeps_the_size_and_the_time(warm):
    header = warm.folder / "inc/hook.h"
    before = header.stat()
    header.write_text(SLOW_HEADER)
    os.utime(header, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert analyse(warm) == ({"slow"}, 4)


def test_other_flags(warm):
    write_project(warm.folder, HOOK_PROJECT, ["-Iearly", "-Iinc", "-Dfast=other"])
    assert analyse(warm) == ({"other"}, 4)


def hook_source(lines):
    return {"src/hook.c": f'#include "hook.h"\n{lines}\nhook current = CHOICE;\n'}


def probing(condition):
    return hook_source(f"#if {condition}\n#define CHOICE slow\n#endif")


@pytest.mark.parametrize("options", [[], ["--no-precompile"]], ids=["precompiled", "plain"])
@pytest.mark.parametrize("files, newcomer", [
    pytest.param({}, "src/hook.h", id="beside the source"),
    pytest.param({}, "early/hook.h", id="in a new folder"),
    pytest.param({"early/other.h": ""}, "early/hook.h", id="in an earlier folder"),
    pytest.param(hook_source("#include <stddef.h>"), "inc/stddef.h", id="over a system header"),
    pytest.param({**hook_source('#include "sub/again.h"'), "inc/sub/again.h": '#include "hook.h"'},
                 "inc/sub/hook.h", id="for a second inclusion"),
    pytest.param({"first/hook.h": "#include_next <hook.h>"}, "early/hook.h", id="include_next"),
    pytest.param(probing("__has_include(<new.h>)"), "inc/new.h", id="has_include"),
    pytest.param(probing("__has_include(NAME)"), "inc/named/new.h", id="has_include of a macro"),
])
def test_a_header_that_appears_and_goes_again(cpa, files, newcomer, options):
    flags = ["-Ifirst", "-Iearly", "-Iinc", "-DNAME=<named/new.h>"]
    write_project(cpa.folder, {**HOOK_PROJECT, **files}, flags)
    assert analyse(cpa, *options)[0] == {"fast"}
    write_files(cpa.folder, {newcomer: SLOW_HEADER})
    assert analyse(cpa, *options)[0] == {"slow"}
    assert analyse(cpa, *options) == ({"slow"}, 0)
    (cpa.folder / newcomer).unlink()
    assert analyse(cpa, *options)[0] == {"fast"}


def test_a_link_that_is_pointed_elsewhere(warm):
    write_files(warm.folder, {"other/hook.h": SLOW_HEADER})
    (warm.folder / "early").symlink_to("inc")
    assert analyse(warm)[0] == {"fast"}
    (warm.folder / "early").unlink()
    (warm.folder / "early").symlink_to("other")
    assert analyse(warm)[0] == {"slow"}


@pytest.mark.parametrize("options", [[], ["--no-precompile"]], ids=["precompiled", "plain"])
def test_a_header_found_through_the_link_to_the_working_folder(cpa, options):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-I/proc/self/cwd/inc"])
    assert analyse(cpa, *options)[0] == {"fast"}
    assert counts(cpa(database, "--stats", cwd="/"))["units parsed"] == 0
    write_files(cpa.folder, {"inc/hook.h": SLOW_HEADER})
    assert analyse(cpa, *options) == ({"slow"}, 4)


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_header_that_is_read_once_gains_or_loses_a_second_name(cpa, link):
    once = "#pragma once\n#ifdef SEEN\n#define CHOICE slow\n#endif\n#define SEEN\n"
    files = {**hook_source('#include "a.h"\n#include "b.h"'), "inc/a.h": once}
    write_project(cpa.folder, {**HOOK_PROJECT, **files}, ["-Iinc"])
    first, second = cpa.folder / "inc/a.h", cpa.folder / "inc/b.h"
    for make, target in (link, "fast"), (shutil.copy, "slow"), (link, "fast"):
        make(first, second)
        assert analyse(cpa)[0] == {target}
        second.unlink()


def test_a_system_folder_that_becomes_a_link_to_an_earlier_one(cpa):
    write_project(cpa.folder, {**HOOK_PROJECT, "other/hook.h": SLOW_HEADER},
                  ["-Iinc", "-Iother", "-isystem", "system"])
    (cpa.folder / "system").mkdir()
    assert analyse(cpa)[0] == {"fast"}
    (cpa.folder / "system").rmdir()
    (cpa.folder / "system").symlink_to("inc")
    assert analyse(cpa)[0] == {"slow"}


def test_a_new_checkout_in_the_same_place_is_a_hit(warm):
    for name in "inc", "src":
        (warm.folder / name).rename(warm.folder / f"old-{name}")
        shutil.copytree(warm.folder / f"old-{name}", warm.folder / name)
    assert analyse(warm) == ({"fast"}, 0)


def test_units_on_prefixes_from_several_workers_are_hits(cpa):
    tops = ['#include "hook.h"\n', '#include "hook.h"\n#include <stddef.h>\n']
    files = {f"more{number}.c": tops[number % 2] for number in range(16)}
    write_project(cpa.folder, {**HOOK_PROJECT, **files}, ["-Iinc"])
    assert analyse(cpa, "-j8") == ({"fast"}, 21)
    assert analyse(cpa) == ({"fast"}, 0)


def test_search_paths_from_the_environment(cpa):
    write_project(cpa.folder, {**HOOK_PROJECT, "other/hook.h": SLOW_HEADER})
    assert analyse(cpa, env={"CPATH": "inc"})[0] == {"fast"}
    assert analyse(cpa, env={"CPATH": "other"})[0] == {"slow"}


def test_another_build_of_cpa_shares_nothing(warm, tmp_path_factory):
    copy = tmp_path_factory.mktemp("bin") / "cpa"
    shutil.copy(warm.binary, copy)
    warm.binary = copy
    assert analyse(warm) == ({"fast"}, 0)
    program = bytearray(copy.read_bytes())
    program[program.index(b"\3\0\0\0GNU\0") + 8] ^= 1  # The first byte of its build id.
    copy.write_bytes(program)
    assert analyse(warm) == ({"fast"}, 5)


@pytest.mark.parametrize("damage", [
    lambda data: b"",
    lambda data: data[:len(data) // 2],
    lambda data: data[:-9] + bytes([data[-9] ^ 1]) + data[-8:],
], ids=["empty", "cut", "bit"])
def test_damage_is_a_miss(warm, damage):
    for entry in entries(warm):
        entry.write_bytes(damage(entry.read_bytes()))
    assert analyse(warm) == ({"fast"}, 5)
    assert analyse(warm) == ({"fast"}, 0)


def test_concurrent_runs(cpa):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    runs = [cpa.start(database, "-q", stdout=subprocess.PIPE, text=True) for _ in range(4)]
    assert {run.communicate()[0] for run in runs} == {cpa(database, "--no-cache").stdout}
    assert analyse(cpa) == ({"fast"}, 0) and len(entries(cpa)) == 5


def test_the_oldest_entries_make_room(warm):
    folder = warm.cache_home / "cpa/units"
    stale = [folder / f"{number:032x}" for number in range(6)]
    for age, path in enumerate([*stale, folder / "not-ours"]):
        path.write_bytes(bytes(1_000_000))
        os.utime(path, (1000 - age, 1000 - age))
    (folder / "ledger").write_text("nonsense, so that the size is measured")
    write_files(warm.folder, {"src/slow.c": "void slow(void) {}\n"})
    assert analyse(warm, "--cache-size", "4") == ({"fast"}, 1)
    assert sum(path.stat().st_size for path in entries(warm) if path.name != "not-ours") <= 4e6
    assert stale[0].exists() and not stale[-1].exists() and (folder / "not-ours").exists()
    assert analyse(warm) == ({"fast"}, 0)


def test_the_cap_holds_as_entries_arrive(cpa):
    names = ", ".join(f"*a_name_that_takes_some_room_{number}" for number in range(2000))
    files = {f"f{number}.c": f"static int {names};\n" for number in range(12)}
    cpa("lower", write_project(cpa.folder, files), "-o", "all.units", "--cache-size", "1")
    assert (cpa.folder / "all.units").stat().st_size > 2e6
    assert 0 < sum(path.stat().st_size for path in entries(cpa)) <= 1e6


def test_where_the_cache_goes(cpa, tmp_path_factory):
    write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    before, home = listing(cpa.folder), tmp_path_factory.mktemp("home")
    analyse(cpa, "--no-cache")
    analyse(cpa, env={"XDG_CACHE_HOME": "relative", "HOME": str(home)})
    assert listing(cpa.folder) == before and listing(cpa.cache_home) == []
    assert analyse(cpa, "--cache-dir", os.path.relpath(home / ".cache/cpa", cpa.folder))[1] == 0


def test_an_unusable_cache_is_only_a_warning(cpa):
    database = write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])
    assert "warning: cannot make the cache" in cpa(database, "--cache-dir", database).stderr
