"""Writes the manual page and the shell completions from cpa's own help, so they cannot drift.

usage: generate_manual.py CPA VERSION OUTPUT_FOLDER
"""
import re
import shlex
import sys
from pathlib import Path

from help_text import Command, Option, read_command


def roff(text: str) -> str:
    escaped = text.replace("\\", r"\e").replace("-", r"\-").replace("`", r"\(ga")
    return re.sub(r"(?m)^\.", r"\\&.", escaped.replace("'", r"\(aq"))


def manual_paragraph(text: str) -> str:
    """A paragraph with indented lines is a table or an example, and keeps its layout."""
    return f".PP\n.nf\n{roff(text)}\n.fi" if re.search(r"(?m)^ ", text) else f".PP\n{roff(text)}"


def manual_option(option: Option) -> str:
    names = ", ".join(rf"\fB{roff(name)}\fR" for name in option.names)
    value = rf" \fI{roff(option.value)}\fR" if option.value else ""
    return f".TP\n{names}{value}\n{roff(option.help)}"


def manual_usage(command: Command) -> str:
    return "\n.br\n".join(rf"\fB{roff(form)}\fR" for form in command.usage)


def manual_subcommand(command: Command, shared: list[Option]) -> str:
    parts = [f".SS {roff(command.name)}", manual_usage(command)]
    parts += map(manual_paragraph, command.paragraphs)
    parts += (manual_option(option) for option in command.options if option not in shared)
    others = ", ".join(option.long for option in command.options if option in shared)
    return "\n".join([*parts, manual_paragraph(f"As under OPTIONS: {others}.")])


def manual_fields(cpa: Command) -> dict[str, str]:
    return {
        "SYNOPSIS": manual_usage(cpa),
        "DESCRIPTION": "\n".join(map(manual_paragraph, cpa.paragraphs)),
        "OPTIONS": "\n".join(map(manual_option, cpa.options)),
        "COMMANDS": "\n".join(manual_subcommand(each, cpa.options) for each in cpa.subcommands),
    }


def bash_value(option: Option) -> str:
    if option.choices:
        return " ".join(option.choices)
    if option.items:
        return " ".join(["LIST", *option.items])
    return "FILE" if option.takes_file else "DIR" if option.takes_folder else "TEXT"


def bash_case(command: Command) -> str:
    entries = (f"[{name}]={shlex.quote(bash_value(option) if option.value else '')}"
               for option in command.options for name in option.names)
    return f"    {command.name or '*'}) options=({' '.join(entries)}) ;;"


def bash_fields(cpa: Command) -> dict[str, str]:
    return {"COMMANDS": " ".join(command.name for command in cpa.subcommands),
            "CASES": "\n".join(map(bash_case, [*cpa.subcommands, cpa]))}


def zsh_action(option: Option) -> str:
    if option.choices:
        return f"({' '.join(option.choices)})"
    if option.items:
        return f"_values -s , {option.value} {' '.join(option.items)}"
    return "_files" if option.takes_file else "_files -/" if option.takes_folder else " "


def zsh_specification(option: Option, name: str) -> str:
    description = re.sub(r"([][:\\])", r"\\\1", option.help)
    if not option.value:
        return f"{name}[{description}]"
    joiner = "=" if name == option.long else "+"
    label = option.value.replace(":", r"\:")
    return f"*{name}{joiner}[{description}]:{label}:{zsh_action(option)}"


def zsh_case(command: Command) -> str:
    lines = "".join(f"\n    {shlex.quote(zsh_specification(option, name))}"
                    for option in command.options for name in option.names)
    return f"  {command.name or '*'}) specifications=({lines}\n  ) ;;"


def zsh_fields(cpa: Command) -> dict[str, str]:
    commands = (f"  {shlex.quote(f'{each.name}:{each.summary}')}" for each in cpa.subcommands)
    return {"COMMANDS": "\n".join(commands),
            "CASES": "\n".join(map(zsh_case, [*cpa.subcommands, cpa]))}


def fill(name: str, fields: dict[str, str], folder: Path) -> None:
    template = Path(__file__).with_name(f"{name}.in").read_text(encoding="utf-8")
    filled = re.sub(r"@([A-Z]+)@", lambda match: fields[match[1]], template)
    (folder / name).write_text(filled, encoding="utf-8")


def main(binary: str, version: str, folder: str) -> None:
    cpa = read_command(binary)
    fill("cpa.1", {"VERSION": version, **manual_fields(cpa)}, Path(folder))
    fill("cpa.bash", bash_fields(cpa), Path(folder))
    fill("cpa.zsh", zsh_fields(cpa), Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
