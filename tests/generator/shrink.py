"""Cuts a program down to the routes, hops and copies that it needs to show a fault."""
import re
from collections.abc import Callable

from .routes import generate

Texts = dict[str, str]
# A function with its body, or any other line.
DECLARATION = re.compile(r"^.*\{\n(?:  .*\n)*\}\n|^.*\n", re.MULTILINE)
NAME = re.compile(r"\b[a-z]+\d+\b")
# The first name that is not merely the type of what is declared.
DECLARED = re.compile(r"\br\d+(?= \{)|(?<=\(\*)type\d+|\bmain\b|\b(?!r\d|type)[a-z]+\d+\b")


def declared_name(declaration: str) -> str | None:
    found = DECLARED.search(declaration)
    return found[0] if found else None


def without_unused(texts: Texts) -> Texts:
    """Only the declarations that `main` leads to."""
    files = {name: DECLARATION.findall(text) for name, text in texts.items()}
    mentions: dict[str | None, list[str]] = {}
    for declarations in files.values():
        for declaration in declarations:
            mentions.setdefault(declared_name(declaration), []).extend(NAME.findall(declaration))
    used: set[str | None] = {None}
    pending = ["main"]
    while pending:
        if (name := pending.pop()) not in used:
            used.add(name)
            pending += mentions.get(name, [])
    return {name: "".join(text for text in declarations if declared_name(text) in used)
            for name, declarations in files.items()}


def shrink(seed: int, shows_fault: Callable[[Texts], bool]) -> Texts:
    """Omits each part in turn, outer ones first, and leaves it out if the fault stays."""
    whole = generate(seed)
    smallest, omitted = whole.texts(), set[int]()
    for part, outer in enumerate(whole.outer_parts):
        if outer in omitted:
            omitted.add(part)
            continue
        texts = without_unused(generate(seed, omitted | {part}).texts())
        if shows_fault(texts):
            smallest = texts
            omitted.add(part)
    return smallest
