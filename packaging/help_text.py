"""Reads what `cpa --help` and each `cpa COMMAND --help` print."""
import re
import subprocess
from dataclasses import dataclass, field

OPTION = re.compile(r"  (?:(-\w), |    )(--[\w-]+)(?: (\S+))?(?:  +(.*))?")
LISTED_COMMAND = re.compile(r"  ([a-z][a-z-]*) +(.*)")


@dataclass
class Option:
    short: str
    long: str
    value: str  # What the help calls the value; empty for a flag.
    help: str

    @property
    def names(self) -> list[str]:
        return [name for name in (self.short, self.long) if name]

    @property
    def choices(self) -> list[str]:
        """A value in lower case, such as `on|off`, spells out what it may be."""
        return self.value.split("|") if self.value.islower() else []

    @property
    def items(self) -> list[str]:
        """The help of a LIST ends with a colon and what the list may hold."""
        return self.help.rpartition(": ")[2].split(", ") if self.value == "LIST" else []

    @property
    def takes_file(self) -> bool:
        return self.value.startswith(("FILE", "PATH")) or self.value.endswith(".json")

    @property
    def takes_folder(self) -> bool:
        return self.value == "DIR"


@dataclass
class Command:
    name: str  # Empty for cpa itself.
    summary: str
    usage: list[str] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    options: list[Option] = field(default_factory=list)
    subcommands: list["Command"] = field(default_factory=list)


def parse_options(lines: list[str]) -> list[Option]:
    options = []
    for line in lines:
        if match := OPTION.fullmatch(line):
            options.append(Option(*match.groups("")))
        else:
            options[-1].help = f"{options[-1].help} {line.strip()}".strip()
    return options


def read_command(binary: str, name: str = "", summary: str = "") -> Command:
    text = subprocess.run([binary, *name.split(), "--help"], stdout=subprocess.PIPE,
                          encoding="utf-8", check=True).stdout
    usage, *blocks = text.strip("\n").split("\n\n")
    command = Command(name, summary, [line[len("usage: "):] for line in usage.splitlines()])
    for block in blocks:
        heading, *lines = block.splitlines()
        if lines and OPTION.fullmatch(lines[0]):
            command.options += parse_options(lines)
        elif not name and heading.startswith("Commands"):
            command.subcommands = [read_command(binary, match[1], match[2])
                                   for match in map(LISTED_COMMAND.fullmatch, lines) if match]
        else:
            command.paragraphs.append(block)
    return command
