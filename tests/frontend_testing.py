"""A small project, and ways to look at a run from outside, for the tests of the front end."""
import os
import re
import time
from pathlib import Path

HOOK_PROJECT = {
    "inc/hook.h": "typedef void (*hook)(void);\nextern hook current;\n"
                  "void slow(void), fast(void);\n#define CHOICE fast\n",
    "src/main.c": '#include "hook.h"\nint main(void) { current(); return 0; }\n',
    "src/hook.c": '#include "hook.h"\nhook current = CHOICE;\n',
    "src/slow.c": '#include "hook.h"\nvoid slow(void) {}\n',
    "src/fast.c": '#include "hook.h"\nvoid fast(void) {}\n',
}


def counts(run):
    """The named counts that --stats printed."""
    return {name: int(value) for name, value in re.findall(r"^(.+): (\d+)$", run.stderr, re.M)}


def listing(folder):
    return sorted(path.relative_to(folder) for path in Path(folder).rglob("*"))


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return result


def workers_of(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
    return [int(child) for child in children.split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def hold_reader(fifo):
    """Waits until a parser has opened the pipe, and gives the descriptor that keeps it waiting."""
    def opened():
        try:
            return os.open(fifo, os.O_WRONLY | os.O_NONBLOCK)
        except OSError:
            return None
    return wait_for(opened)


def is_sanitized(cpa):
    return b"__asan_init" in Path(cpa.binary).read_bytes()
