"""Helpers for the command-line tests: run cpa, write a project, read a report."""
import json
import os
import subprocess
from pathlib import Path

from report_schema import check_reports_of

REPOSITORY = Path(__file__).resolve().parent.parent


class Cpa:
    """The binary, with the folder and the environment that it runs in."""

    def __init__(self, binary, folder, cache_home):
        self.binary = binary
        self.folder = folder
        self.cache_home = cache_home
        self.env = {**os.environ, "XDG_CACHE_HOME": str(cache_home)}

    def __call__(self, *arguments, status=0, cwd=None, env=None, **options):
        """Runs to the end and checks the exit status, unless `status` is None.

        `env` adds to the environment; other options go to subprocess.run.
        """
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120}
        if options.get("text", True):
            defaults.update(encoding="utf-8", errors="surrogateescape")
        if "input" not in options:
            defaults["stdin"] = subprocess.DEVNULL
        run = subprocess.run(self.command(*arguments), cwd=cwd or self.folder,
                             env={**self.env, **(env or {})}, **{**defaults, **options})
        assert status is None or run.returncode == status, run.stderr
        check_reports_of(run, cwd or self.folder)
        return run

    def command(self, *arguments):
        return [str(word) for word in (self.binary, *arguments)]

    def start(self, *arguments, **options):
        """Starts a process that the test will talk to or signal."""
        return subprocess.Popen(self.command(*arguments),
                                **{"cwd": self.folder, "env": self.env, **options})

    def report(self, *arguments, **options):
        return Report(json.loads(self(*arguments, **options).stdout))

    def analyse(self, files, *arguments, **options):
        """Writes `files` (see write_files) and gives the report on the C files among them."""
        write_files(self.folder, files)
        return self.report(*(name for name in files if name.endswith(".c")), *arguments, **options)


def write_files(folder, files):
    """Writes a mapping of relative paths to text or bytes, and gives the folder."""
    for name, contents in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    return Path(folder)


def write_project(folder, files, flags=()):
    """Writes `files` and a compilation database of the C ones, and gives the database's path."""
    entries = [{"directory": str(folder), "file": name,
                "arguments": ["cc", *flags, "-c", name, "-o", name[:-1] + "o"]}
               for name in files if name.endswith(".c")]
    write_files(folder, {**files, "compile_commands.json": json.dumps(entries, indent=1)})
    return Path(folder, "compile_commands.json")


class Report(dict):
    """A parsed report, with the look-ups that tests need."""

    def objects_of(self, pointer):
        """The records of the objects that a record of `pointers` may point to."""
        found, index = [], pointer["points_to"]
        while index is not None:
            found += (self["objects"][i] for i in self["sets"][index]["objects"])
            index = self["sets"][index].get("extends")
        return found

    def points_to(self, pointer_id):
        """The ids of the objects that the pointer with this id may point to."""
        pointers = {pointer["id"]: pointer for pointer in self["pointers"]}
        return {target["id"] for target in self.objects_of(pointers[pointer_id])}

    def indirect_calls(self, caller=None):
        return [call for call in self["calls"]
                if call["indirect"] and caller in (None, call["caller"])]

    def indirect_targets(self, caller=None):
        """The names, without their files, of the functions that indirect calls may reach."""
        return {target.split("::")[-1]
                for call in self.indirect_calls(caller) for target in call["targets"]}

    def diagnostics(self, code):
        return [diagnostic for diagnostic in self["diagnostics"] if diagnostic["code"] == code]
