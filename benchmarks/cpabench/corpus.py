"""The real programs: their recipes, and fetching and building them into a corpus folder."""
import json
import os
import re
import shutil
import subprocess
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from .database import Entry, read_database, source_of
from .system import (BENCHMARKS, CORES, BenchmarkError, Log, require_packages, say,
                     write_atomically)

DATA = BENCHMARKS / "corpus"
BUILD_TOOLS = ["autoconf", "automake", "autopoint", "bear", "build-essential", "dpkg-dev"]


@dataclass(frozen=True)
class Recipe:
    """A table of recipes.toml."""
    package: str
    build: str
    executable: str
    configure: str = ":"
    needs: list[str] = field(default_factory=list)
    small: bool = False
    held_out: bool = False


@dataclass(frozen=True)
class Program:
    name: str
    recipe: Recipe
    home: Path

    @property
    def source(self) -> Path:
        return self.home / "src"

    @property
    def executable(self) -> Path:
        return self.home / "executable"

    @property
    def database(self) -> Path:
        """Of the files in the executable. It is written last, so it marks a prepared program."""
        return self.home / "program" / "compile_commands.json"

    @property
    def observed(self) -> Path:
        return DATA / "observed" / f"{self.name}.tsv"

    @property
    def workload(self) -> Path:
        return DATA / "workloads" / f"{self.name}.sh"


def select_programs(names: list[str], corpus: Path) -> list[Program]:
    """Each name is a program's or a group's."""
    tables = tomllib.loads((DATA / "recipes.toml").read_text())
    recipes = {name: Recipe(**table) for name, table in tables.items()}
    groups = {"corpus": [name for name, recipe in recipes.items() if not recipe.held_out],
              "held-out": [name for name, recipe in recipes.items() if recipe.held_out],
              **{name: [name] for name in recipes}}
    for name in names:
        if name not in groups:
            raise BenchmarkError(f"unknown program {name!r}; choose from {', '.join(groups)}")
    chosen = dict.fromkeys(member for name in names for member in groups[name])
    return [Program(name, recipes[name], corpus / name) for name in chosen]


def source_apt(corpus: Path, log: Log) -> list[str]:
    """apt-get with a list of source packages of its own, which leaves the system's alone."""
    state = corpus / ".apt"
    apt = ["apt-get", "-qq", "-o", f"Dir::Etc::SourceParts={state}/parts",
           "-o", f"Dir::State::Lists={state}/lists", "-o", "Dir::Cache::pkgcache=",
           "-o", "Dir::Cache::srcpkgcache=", "-o", "APT::Sandbox::User=root"]
    if not any(state.glob("lists/*_Sources*")):
        for folder in "parts", "lists/partial":
            (state / folder).mkdir(parents=True, exist_ok=True)
        (state / "parts" / "src.sources").write_text(source_stanza())
        log.run([*apt, "update"], corpus)
    return apt


def source_stanza() -> str:
    """Names the system's own mirror where it has the usual file, and Debian's otherwise."""
    system = Path("/etc/apt/sources.list.d/debian.sources")
    mirror = re.search(r"^URIs: *(\S+)", system.read_text() if system.exists() else "", re.M)
    return (f"Types: deb-src\nURIs: {mirror[1] if mirror else 'http://deb.debian.org/debian'}\n"
            "Suites: bookworm bookworm-updates\nComponents: main\n"
            "Signed-By: /usr/share/keyrings/debian-archive-keyring.gpg\n")


def linked_entries(database: Path, executable: Path) -> list[Entry]:
    """The entries for the C files that the executable's debug information names."""
    dump = subprocess.run(["readelf", "--debug-dump=info", "--dwarf-depth=1", executable],
                          capture_output=True, text=True, check=True).stdout
    linked = set()
    for unit in dump.split("DW_TAG_compile_unit")[1:]:
        name, folder = (re.findall(rf"DW_AT_{attribute}\s*:(?:.*\):)? (.*)", unit)[0]
                        for attribute in ("name", "comp_dir"))
        linked.add(Path(os.path.realpath(Path(folder, name))))
    entries = {source_of(entry): entry for entry in read_database(database)}
    return [entry for path, entry in entries.items() if path in linked and path.suffix == ".c"]


def prepare(program: Program) -> None:
    if program.database.exists():
        return
    recipe, home = program.recipe, program.home
    require_packages([*BUILD_TOOLS, *recipe.needs])
    if home.exists():
        if not (home / "program").is_dir():
            raise BenchmarkError(f"{home} is in the way: this benchmark did not make it")
        shutil.rmtree(home)
    program.database.parent.mkdir(parents=True)
    log, everything = Log(home / "log"), home / "compile_commands.json"
    say(f"preparing {program.name} (log: {log.path})")
    log.run([*source_apt(home.parent, log), "source", "--download-only", recipe.package], home)
    log.run("dpkg-source -x ./*.dsc src", home)
    log.run(recipe.configure, program.source)
    log.run(["bear", "--output", str(everything), "--", "bash", "-ec", recipe.build],
            program.source, {"JOBS": str(CORES)})
    program.executable.symlink_to(Path("src", recipe.executable))
    entries = linked_entries(everything, program.executable)
    write_atomically(program.database, json.dumps(entries, indent=1))
