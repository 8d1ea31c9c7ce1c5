"""The manual page and the completions name every command and option that --help does."""
import re
import subprocess

import pytest


@pytest.fixture
def generated(cpa_binary):
    return cpa_binary.parent / "packaging"


@pytest.fixture
def options(cpa):
    """For each command, with "" for cpa itself, the options that its help lists."""
    listing = cpa("--help").stdout.partition("\nCommands")[2].partition("\n\n")[0]
    commands = ["", *re.findall(r"(?m)^  ([a-z-]+) ", listing)]
    found = {name: set(re.findall(r"(?m)^  (?:-\w, |    )(--[\w-]+)",
                                  cpa(*name.split(), "--help").stdout)) for name in commands}
    assert "--engine" in found["solve"] and "--output" in found[""]
    return found


def output(*command, **options):
    run = subprocess.run(command, capture_output=True, text=True, **options)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout


def complete_in_bash(generated, *words, cwd=None):
    script = ('source "$0"; COMP_WORDS=(cpa "$@"); COMP_CWORD=$#; _cpa; '
              'printf "%s\\n" "${COMPREPLY[@]}"')
    return set(output("bash", "-c", script, generated / "cpa.bash", *words, cwd=cwd).splitlines())


def complete_in_zsh(generated, *words):
    """What the completion function passes to zsh's own helpers."""
    script = ('_arguments() { print -rl -- $@ }; _describe() { print -rl -- ${(P)4} }; _files() {};'
              'words=(cpa "$@"); CURRENT=$#words; PREFIX=$words[-1]; source $0')
    return output("zsh", "-f", "-c", script, generated / "cpa.zsh", *words)


def test_manual_page(generated, options):
    page = output("groff", "-man", "-ww", "-Tascii", "-P-cbou", generated / "cpa.1")
    top, *rest = re.split(r"(?m)^   ([a-z-]+)$", page)
    sections = {"": top, **dict(zip(rest[::2], rest[1::2]))}
    assert sections.keys() == options.keys()
    for command, names in options.items():
        assert names <= set(re.findall(r"--[\w-]+", sections[command])), command


def test_bash_completes_commands_and_options(generated, options, tmp_path):
    assert complete_in_bash(generated, "", cwd=tmp_path) == options.keys() - {""}
    for command, names in options.items():
        assert complete_in_bash(generated, *command.split(), "--") == names


def test_bash_completes_values(generated, tmp_path):
    (tmp_path / "my folder").mkdir()
    (tmp_path / "my file.c").touch()
    assert complete_in_bash(generated, "--fields", "o") == {"on", "off"}
    assert complete_in_bash(generated, "--fields", "=", "of") == {"off"}
    assert complete_in_bash(generated, "--engine", "c") == {"cubic"}
    assert complete_in_bash(generated, "--without", "p") == {"pools", "plugins"}
    assert complete_in_bash(generated, "--without", "types,pl") == {"types,plugins"}
    assert complete_in_bash(generated, "--cache-dir", "my", cwd=tmp_path) == {"my folder"}
    assert complete_in_bash(generated, "--stats", "my fi", cwd=tmp_path) == {"my file.c"}


def test_zsh_completes_commands_and_options(generated, options):
    commands = re.findall(r"(?m)^([a-z-]+):", complete_in_zsh(generated, ""))
    assert set(commands) == options.keys() - {""}
    for command, names in options.items():
        offered = complete_in_zsh(generated, *command.split(), "--")
        assert set(re.findall(r"(?m)^\*?(--[\w-]+)", offered)) == names


def test_every_technique_is_listed(cpa, generated):
    refusal = cpa("--without", "nothing", status=2).stderr
    techniques = re.search(r"one of (\S+),", refusal)[1].split("|")
    assert "plugins" in techniques
    assert complete_in_bash(generated, "--without", "") == set(techniques)
    assert " ".join(techniques) in complete_in_zsh(generated, "--without", "")
    assert ", ".join(techniques) in (generated / "cpa.1").read_text()


def test_bash_completion_is_clean(generated):
    assert output("shellcheck", generated / "cpa.bash") == ""
