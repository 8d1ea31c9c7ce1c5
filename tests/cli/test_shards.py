"""`cpa lower` and `cpa link`, and the scripts that spread them over machines."""
import subprocess

import pytest

from cpa_testing import REPOSITORY, write_files, write_project
from frontend_testing import HOOK_PROJECT


@pytest.fixture
def database(cpa):
    return write_project(cpa.folder, HOOK_PROJECT, ["-Iinc"])


def lower_shards(cpa, count, *options, status=0):
    names = [f"{number}-of-{count}" for number in range(1, count + 1)]
    for name in names:
        cpa("lower", ".", "--shard", name.replace("-of-", "/"), "-o", name, *options, status=status)
    return names


@pytest.mark.parametrize("count", [1, 2, 6])
def test_linking_gives_the_bytes_of_one_step(cpa, database, count):
    write_files(cpa.folder, {"stubs.c": "void *make(void) { return __cpa_allocate(); }\n"})
    shards = lower_shards(cpa, count, "--models", "stubs.c")
    for options in [], ["--only", "calls", "--program", "src/main.c", "--fields", "off"]:
        assert (cpa("link", *shards[::-1], *options).stdout
                == cpa(database, "--models", "stubs.c", *options).stdout)


def test_files_lowered_one_by_one(cpa, database):
    sources = [name for name in HOOK_PROJECT if name.endswith(".c")]
    for source in sources:
        cpa("lower", source, "-o", f"{source}.units", "--", "-Iinc")
    assert (cpa("link", *(f"{source}.units" for source in sources)).stdout
            == cpa(*sources, "--", "-Iinc").stdout)


def test_failures_reach_the_linked_report(cpa, database):
    database.write_text(database.read_text().replace("[", "[7,", 1))
    (cpa.folder / "src/slow.c").unlink()
    linked = cpa("link", *lower_shards(cpa, 2, status=3), status=3)
    assert linked.stdout == cpa(database, status=3).stdout
    assert "entry 1" in linked.stderr and "slow.c" in linked.stderr


def test_shards_must_make_up_a_whole(cpa, database):
    first, second, third = lower_shards(cpa, 3)
    assert "shard 2/3 is missing" in cpa("link", first, third, status=2).stderr
    assert "shard 3/3 is missing" in cpa("link", first, second, status=2).stderr
    assert "shard 1/3 is repeated" in cpa("link", first, second, third, first, status=2).stderr
    assert "one of 2" in cpa("link", first, lower_shards(cpa, 2)[1], third, status=2).stderr
    write_project(cpa.folder, HOOK_PROJECT, ["-Iinc", "-DOTHER"])
    cpa("lower", ".", "--shard", "3/3", "-o", third)
    assert "same input" in cpa("link", first, second, third, status=2).stderr


@pytest.mark.parametrize("change, message", [
    (lambda data: b"", "not a unit file"),
    (lambda data: b"int main(void) { return 0; }\n", "not a unit file"),
    (lambda data: data[:12] + b"\x63\0\0\0" + data[16:], "format version 99"),
    (lambda data: data[:-1], "cut short"),
    (lambda data: data[:-1] + b"\x55", "damaged"),
    (lambda data: data + data, "goes on after its last unit"),
])
def test_bad_unit_files(cpa, database, change, message):
    path = cpa.folder / lower_shards(cpa, 1)[0]
    path.write_bytes(change(path.read_bytes()))
    run = cpa("link", path.name, status=2)
    assert f"cannot read {path.name}" in run.stderr and message in run.stderr


def run_script(cpa, name, *arguments, **environment):
    return subprocess.run([REPOSITORY / "scripts" / name, *arguments], cwd=cpa.folder, text=True,
                          env={**cpa.env, "CPA": str(cpa.binary), "HOME": str(cpa.cache_home),
                               **environment}, capture_output=True, timeout=120)


def test_gnu_parallel(cpa):
    database = write_project(cpa.folder / "it's {a} $folder", HOOK_PROJECT, ["-Iinc"])
    run = run_script(cpa, "shards", "--sshlogin", ":", "-n", "3", database, "--only", "calls")
    assert (run.returncode, run.stdout) == (0, cpa(database, "--only", "calls").stdout)
    (database.parent / "src/slow.c").unlink()
    assert run_script(cpa, "shards", database).returncode == 3
    run = run_script(cpa, "shards", "-l", "--frob", database)
    assert run.returncode == 2 and "unknown option --frob" in run.stderr


def test_slurm_tasks(cpa, database):
    for task in "01":
        assert run_script(cpa, "shards.sbatch", database, "units", SLURM_ARRAY_TASK_ID=task,
                          SLURM_ARRAY_TASK_MIN="0", SLURM_ARRAY_TASK_COUNT="2").returncode == 0
    assert cpa("link", *(cpa.folder / "units").iterdir()).stdout == cpa(database).stdout
