"""The language server in a real client: Neovim, set up as docs/editors.md says."""
import json
import os
import re
import subprocess

from cpa_testing import REPOSITORY, write_files, write_project
from lsp_client import PROGRAM


def test_a_session_in_neovim(cpa, tmp_path):
    manual = (REPOSITORY / "docs/editors.md").read_text()
    write_files(tmp_path, {"init.lua": re.search(r"```lua\n(.*?)```", manual, re.DOTALL)[1]})
    project = tmp_path / "my project"
    write_project(project, {**PROGRAM, "src/io.c": PROGRAM["src/io.c"].replace(
        "  return c->", "  /* 😀😀😀😀 */ return c->")})
    homes = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ["CONFIG", "DATA", "STATE"]}
    subprocess.run(["nvim", "--headless", "-n", "-i", "NONE", "-u", tmp_path / "init.lua",
                    "-S", REPOSITORY / "tests/editors/neovim.lua"],
                   cwd=project, stdin=subprocess.DEVNULL, check=True, timeout=300,
                   env={**cpa.env, **homes, "PATH": f"{cpa.binary.parent}:{os.environ['PATH']}"})

    seen = json.loads((project / "seen.json").read_text())
    assert "problem" not in seen, seen
    assert "c->read->handler may call 2 functions:\n  on_read  src/io.c:3" in seen["hover"]
    assert seen["implementations"] == [["io.c", 3, 5], ["io.c", 4, 5]]
    assert [entry[:2] for entry in seen["incoming"]] == [["io.c", 6]]
    assert seen["witness"][0][:2] == ["main.c", 11] and seen["witness"][-1][:2] == ["io.c", 6]
    assert seen["moved"] == [["io.c", 5, 5], ["io.c", 6, 5]]
