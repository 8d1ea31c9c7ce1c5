"""Linux in two halves: `cpa lower` on every C file of vmlinux, then `cpa link`."""
import json

from ..kernel_source import prepare_kernel
from ..measure import Limits
from ..results import Result, Table, Target, targets_table
from ..session import Sample, Session, checked
from ..system import CORES, say

LOWER_SECONDS = 7200


def run(session: Session) -> Result:
    database = prepare_kernel(session.corpus)
    files = len(json.loads(database.read_text()))
    units, report = session.work / "linux.units", session.work / "linux.json"
    say(f"kernel: lowering {files} files")
    lowering = session.cpa("lower", database, "-j", str(CORES), "--no-cache", "-o", units,
                           limits=Limits(LOWER_SECONDS, session.limits.gigabytes))
    lower, link = checked("cpa lower", lowering), Sample("no units")
    if units.exists():
        say("kernel: linking")
        link = checked("cpa link", session.cpa("link", units, "--only", "calls", "-o", report))
    steps = {"lower": lower, "link": link}
    table = Table(f"Linux 6.1, x86-64 defconfig, {files:,} C files",
                  ["step", "wall, s", "link and solve, s", "peak, MB", "output, MB"],
                  [[f"cpa {name}", sample.failure or sample.seconds, sample.stats.link_and_solve,
                    sample.megabytes, output.stat().st_size / 1e6 if output.exists() else None]
                   for (name, sample), output in zip(steps.items(), (units, report))])
    targets = [Target("cpa link, s", link.seconds, 120),
               Target("cpa link, MB", link.megabytes, 8000)]
    return Result({"files": files, "steps": steps}, [table, targets_table(targets)],
                  faults=[f"cpa {name}: {sample.failure}" for name, sample in steps.items()
                          if sample.failure])
