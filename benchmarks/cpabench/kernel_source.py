"""Prepares Linux for analysis: a compilation database of vmlinux, without compiling the kernel."""
import json
import os
import shutil
from pathlib import Path

from .system import BENCHMARKS, CORES, Log, require_packages, say, write_atomically

PACKAGE = "linux-source-6.1"
NEEDS = ["bc", "bison", "flex", "libelf-dev", "libssl-dev", "xz-utils"]
ARCHIVES = ["built-in.a", "lib/lib.a", "arch/x86/lib/lib.a"]
# The final link compiles this one, so no archive holds it.
LATE_OBJECT = "init/version-timestamp.o"


def unpack(home: Path, log: Log) -> None:
    for stale in home.glob("*.deb"):
        stale.unlink()
    log.run(["apt-get", "download", PACKAGE], home)
    log.run(f"dpkg-deb --fsys-tarfile {PACKAGE}_*.deb | tar -xO ./usr/src/{PACKAGE}.tar.xz"
            " | tar -xJ", home)
    (home / PACKAGE).rename(home / "src")


def walk_build(home: Path, log: Log) -> None:
    """Runs Kbuild up to the archives of vmlinux, with the stand-in for gcc first on the path."""
    source, empty = home / "src", home / "empty.o"
    make = ["make", f"-j{CORES}", "ARCH=x86_64"]
    log.run([*make, "defconfig"], source)
    log.run([*make, "prepare"], source)
    log.run(["gcc", "-c", "-xc", os.devnull, "-o", str(empty)], home)
    stand_in = {"PATH": f"{BENCHMARKS / 'kernel-tools'}{os.pathsep}{os.environ['PATH']}",
                "REAL_GCC": shutil.which("gcc") or "gcc", "EMPTY_OBJECT": str(empty)}
    log.run([*make, "."], source, stand_in)  # Every folder, but not the final link.
    log.run([*make, LATE_OBJECT], source, stand_in)


def collect_commands(home: Path, log: Log) -> str:
    """The database of the objects that vmlinux is linked from, by the kernel's own script."""
    source, listed = home / "src", home / "compile_commands.json"
    log.run(["ar", "cDPrST", "late.a", LATE_OBJECT], source)
    log.run(["python3", "scripts/clang-tools/gen_compile_commands.py", "-a", "ar",
             "-o", str(listed), "late.a", *ARCHIVES], source)
    entries = {entry["file"]: entry for entry in json.loads(listed.read_text())}
    return json.dumps([entries[file] for file in sorted(entries) if file.endswith(".c")], indent=1)


def prepare_kernel(corpus: Path) -> Path:
    """Gives the kernel's database, in the same layout as any program's. Finished work is kept."""
    home = corpus / "linux"
    database = home / "program" / "compile_commands.json"
    if not database.exists():
        require_packages(NEEDS)
        database.parent.mkdir(parents=True, exist_ok=True)
        log = Log(home / "log")
        say(f"preparing linux (log: {log.path})")
        if not (home / "src").exists():
            unpack(home, log)
        walk_build(home, log)
        write_atomically(database, collect_commands(home, log))
    return database
