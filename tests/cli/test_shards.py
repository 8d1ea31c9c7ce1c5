"""`cpa lower` and `cpa link`, and the scripts that spread them over machines."""
import subprocess
from concurrent.futures import ThreadPoolExecutor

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


def run_task(cpa, task, tasks, *operands, step=1, **changes):
    """With the variables that Slurm sets. Its step is 1 for a list, however that is spaced."""
    array = {"JOB_ID": 41, "TASK_ID": task, "TASK_MIN": min(tasks), "TASK_MAX": max(tasks),
             "TASK_COUNT": len(tasks), "TASK_STEP": step, **changes}
    return run_script(cpa, "shards.sbatch", ".", "my units", *operands,
                      **{f"SLURM_ARRAY_{name}": str(value) for name, value in array.items()})


def link_tasks(cpa, status=0):
    return cpa("link", *(cpa.folder / "my units").glob("*.units"), status=status)


@pytest.mark.parametrize("tasks, step", [
    ([0, 10, 20, 30], 10), ([5, 6, 7], 1), ([3, 7], 4), ([9], 1),
    ([1, 3, 7], 1), ([0, 10, 20], 1), ([0, 6, 16, 18], 2),
])
@pytest.mark.parametrize("throttle", [1, 4])
def test_slurm_arrays_of_any_shape(cpa, database, tasks, step, throttle):
    requeued = tasks[len(tasks) // 2]
    with ThreadPoolExecutor(throttle) as pool:
        runs = list(pool.map(lambda task: run_task(cpa, task, tasks, step=step), tasks[::-1]))
    runs.append(run_task(cpa, requeued, tasks, step=step))
    assert [run.stderr for run in runs if run.returncode] == []
    assert link_tasks(cpa).stdout == cpa(database).stdout


def test_a_failed_slurm_task_is_submitted_anew(cpa, database):
    tasks = [0, 10, 20]
    for task in 0, 20:
        run_task(cpa, task, tasks, step=10)
    assert "shard 2/3 is missing" in link_tasks(cpa, status=2).stderr
    run = run_task(cpa, 10, [10], JOB_ID=42)
    assert run.returncode == 2 and "add the number of shards" in run.stderr
    assert run_task(cpa, 2, [2], "3", JOB_ID=43).returncode == 0
    assert link_tasks(cpa).stdout == cpa(database).stdout


@pytest.mark.parametrize("task, operands, changes, message", [
    ("", [], {}, "no task of an array"),
    (0, [], {"TASK_COUNT": ""}, "does not give the array's size"),
    (5, [], {"JOB_ID": ""}, "SLURM_ARRAY_JOB_ID"),
    (5, [], {"TASK_STEP": 10}, "cannot tell which of 4 shards task 5 is"),
    (0, ["4"], {}, "task 0 names no shard"),
    (5, ["4"], {}, "task 5 names no shard"),
    (5, ["many"], {}, "not 'many'"),
    (5, ["8", "more"], {}, "usage"),
])
def test_a_slurm_task_that_cannot_know_its_shard(cpa, database, task, operands, changes, message):
    run = run_task(cpa, task, [0, 5, 20, 30], *operands, **changes)
    assert run.returncode == 2 and message in run.stderr
    assert not list(cpa.folder.glob("*/*.units"))
