"""A C program with expectations in its comments (see README.md), and how to check them."""
import re
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parent
COMMENT = re.compile(r"// (?:(calls back|calls directly|calls|reports)|(\w+) ->)([^;]*)(.*)")
SETTING = re.compile(r"^// (flags|link|allow|native): (.*)", re.MULTILINE)
PART = re.compile(r"^CASE\((\w+)\)", re.MULTILINE)


class Names:
    """`a b (c) ... not d`: the names that a set must, may and must not have."""

    def __init__(self, text):
        text, _, forbidden = text.partition(" not ")
        self.forbidden = set(forbidden.split())
        self.optional = set(" ".join(re.findall(r"\((.*?)\)", text)).split())
        words = set(re.sub(r"\(.*?\)", "", text).split())
        self.required = words - {"..."}
        self.open = "..." in words

    def faults(self, found):
        """`found` has, for each member of the set, all the names that it goes by."""
        allowed = self.required | self.optional
        missed = self.required.difference(*found)
        extra = {names[0] for names in found if self.forbidden.intersection(names)
                 or not (self.open or allowed.intersection(names))}
        return [f"{problem} {' '.join(sorted(names))}"
                for problem, names in (("MISSED", missed), ("extra", extra)) if names]


@dataclass
class Expectation:
    file: Path
    line: int
    kind: str
    pointer: str
    names: Names
    details: list

    def __str__(self):
        return f"{self.file.parent.name}/{self.file.name}:{self.line}"

    def is_at(self, record):
        return (Path(record.get("file") or "").name == self.file.name
                and record["line"] <= self.line <= record.get("end_line", record["line"]))


class Case:
    """One file, or a folder of files that make one program."""

    def __init__(self, path):
        files = sorted(path.glob("*.c")) if path.is_dir() else [path]
        self.name = f"{path.parent.name}/{path.stem}"
        self.folder = files[0].parent
        self.sources = [file for file in files if not file.name.endswith(".model.c")]
        settings = {name: shlex.split(value) for file in self.sources
                    for name, value in SETTING.findall(file.read_text())}
        flags = [*settings.get("flags", []), "--"]
        self.options = flags[:flags.index("--")]
        self.compiler_flags = [*flags[len(self.options) + 1:-1], f"-I{PROGRAMS}"]
        self.link_flags = settings.get("link", [])
        self.allowed_codes = set(settings.get("allow", []))
        self.runs_natively = settings.get("native") != ["no"]
        self.expectations = [found for file in self.sources for found in read_expectations(file)]
        self.parts = [name for file in self.sources for name in PART.findall(file.read_text())]

    def arguments(self, *options, part=None):
        """cpa's command line, to run in `folder`."""
        return [*(file.name for file in self.sources), *self.options, *options,
                "--", *self.compiler_flags, *([f"-DONLY_PART={part}"] if part else [])]

    def report_faults(self, reports):
        """What the reports, taken together, lack or have too much of."""
        faults = [f"{expected}: {fault}" for expected in self.expectations
                  for fault in CHECKS[expected.kind](expected, reports)]
        announced = self.allowed_codes.union(
            *(expected.names.required for expected in self.expectations
              if expected.kind == "reports"))
        return faults + [f"unexpected diagnostic: {diagnostic}"
                         for report in reports for diagnostic in report["diagnostics"]
                         if diagnostic["code"] not in announced]

    def native_faults(self, scratch):
        """Runs the program, and compares what each line really calls with its comment."""
        calls = self.trace(scratch)
        faults = []
        for expected in self.expectations:
            if expected.kind == "calls":
                found = calls.get((expected.file.name, expected.line), set())
                # A trace cannot tell a direct call from an indirect one on the same line.
                found -= set(re.findall(r"(\w+) ?\(", source_line(expected))) - \
                    expected.names.required
            elif expected.kind == "calls back":
                found = expected.names.required & set().union(*calls.values())
            else:
                continue
            faults += [f"{expected}: {fault}"
                       for fault in expected.names.faults([[name] for name in found])]
        return faults

    def trace(self, scratch):
        """The names of the functions that are called from each file and line."""
        program = scratch / "program"
        run(["gcc", "-w", "-g", "-no-pie", "-fno-builtin", "-pthread", "-finstrument-functions",
             "-DNATIVE", *self.compiler_flags, *self.sources, PROGRAMS / "trace.c",
             *self.link_flags, "-o", program])
        addresses = re.findall(r"0x\w+", run([program], cwd=scratch).stderr)
        lines = run(["addr2line", "-fse", program], input="\n".join(addresses)).stdout.splitlines()
        calls = {}
        for callee, site in zip(lines[0::4], lines[3::4]):
            file, line = re.match(r"(.*?):(\d*)", site).groups()
            calls.setdefault((file, int(line or 0)), set()).add(callee)
        return calls


def all_cases():
    return [Case(path) for path in sorted(PROGRAMS.glob("[!_]*/*"))]


def run(command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=60, **options)
    assert result.returncode == 0, f"{command[0]} gave {result.returncode}: {result.stderr}"
    return result


def source_line(expected):
    return expected.file.read_text().splitlines()[expected.line - 1]


def read_expectations(file):
    for line, text in enumerate(file.read_text().splitlines(), 1):
        if match := COMMENT.search(text):
            details = [detail.strip() for detail in match[4].split(";")[1:]]
            yield Expectation(file, line, match[1] or "points", match[2], Names(match[3]), details)
        else:
            assert "//" not in text or SETTING.match(text), f"{file}:{line}: unknown comment"


def kind_of_call(call):
    return "calls back" if call.get("via") else "calls" if call["indirect"] else "calls directly"


def check_calls(expected, reports):
    calls = [call for report in reports for call in report["calls"]
             if expected.is_at(call) and kind_of_call(call) == expected.kind]
    if not calls:
        return ["MISSED the call itself"]
    targets = [[target.split("::")[-1]] for call in calls for target in call["targets"]]
    facts = {"unknown" if any(call["unknown"] for call in calls) else "known"}
    facts |= {f"reason {call['reason']}" for call in calls if call.get("reason")}
    details = expected.details or ([] if expected.names.open else ["known"])
    return expected.names.faults(targets) + [
        f"expected {detail}, not {sorted(facts)}" for detail in details if detail not in facts]


def names_of_object(place):
    """`name` and `<kind>` match any offset; `name+8` matches that offset alone."""
    name = re.sub(r"#\d+$", "", place["base"].split("::")[-1])
    offset = "?" if place["offset"] is None else place["offset"]
    return [f"{name}+{offset}", name, f"<{place['kind']}>"]


def check_pointer(expected, reports):
    pointers = [(report, pointer) for report in reports for pointer in report["pointers"]
                if pointer["name"] == expected.pointer and expected.is_at(pointer)]
    if not pointers:
        return [f"MISSED the pointer {expected.pointer} itself"]
    return expected.names.faults([names_of_object(place) for report, pointer in pointers
                                  for place in report.objects_of(pointer)])


def check_diagnostics(expected, reports):
    return expected.names.faults([[diagnostic["code"]] for report in reports
                                  for diagnostic in report["diagnostics"]
                                  if expected.is_at(diagnostic)])


CHECKS = {"calls": check_calls, "calls back": check_calls, "calls directly": check_calls,
          "points": check_pointer, "reports": check_diagnostics}
