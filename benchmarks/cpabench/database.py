"""Compilation databases as Bear writes them: moving one, and compiling one another way."""
import json
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypedDict

from .system import CORES, BenchmarkError


class Entry(TypedDict):
    directory: str
    file: str
    arguments: list[str]


def read_database(path: Path) -> list[Entry]:
    entries: list[Entry] = json.loads(path.read_text())
    return entries


def write_database(folder: Path, entries: list[Entry]) -> Path:
    path = folder / "compile_commands.json"
    path.write_text(json.dumps(entries, indent=1))
    return path


def source_of(entry: Entry) -> Path:
    return Path(os.path.realpath(Path(entry["directory"], entry["file"])))


def without_outputs(arguments: list[str]) -> list[str]:
    """Drops the compiler's name and every flag that writes a file."""
    kept, words = [], iter(arguments[1:])
    for word in words:
        if word in ("-o", "-MF", "-MT", "-MQ"):
            next(words, None)
        elif word not in ("-MD", "-MMD", "-MP") and not word.startswith("-Wp,-M"):
            kept.append(word)
    return kept


def copy_project(entries: list[Entry], source: Path, copy: Path) -> list[Entry]:
    """Copies a source tree but for its objects, and gives the entries of the copy."""
    shutil.copytree(source, copy, symlinks=True, ignore=shutil.ignore_patterns("*.o", "*.a"))
    old, new = str(source.resolve()), str(copy)
    for entry in entries:
        if not Path(entry["directory"]).is_relative_to(old):
            raise BenchmarkError(f"{entry['file']} was not built in {old}: a prepared program "
                                 "cannot be moved, so delete its folder")
    return [Entry(directory=entry["directory"].replace(old, new),
                  file=entry["file"].replace(old, new),
                  arguments=[word.replace(old, new) for word in entry["arguments"]])
            for entry in entries]


def compile_all(database: Path, compiler: str, flags: list[str], folder: Path) -> list[str]:
    """Compiles each entry into `folder` with `flags` added. Objects that are there are kept."""
    def compile_one(number: int, entry: Entry) -> str:
        target, partial = folder / f"{number}.o", folder / f"{number}.partial"
        if not target.exists():
            command = [compiler, *without_outputs(entry["arguments"]), *flags, "-o", str(partial)]
            run = subprocess.run(command, cwd=entry["directory"], capture_output=True, text=True)
            if run.returncode:
                raise BenchmarkError(f"{compiler} failed on {entry['file']}:\n{run.stderr}")
            partial.replace(target)
        return str(target)

    entries = read_database(database)
    folder.mkdir(exist_ok=True)
    with ThreadPoolExecutor(CORES) as pool:
        return list(pool.map(compile_one, range(len(entries)), entries))
