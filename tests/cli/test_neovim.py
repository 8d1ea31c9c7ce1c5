"""The language server in a real client: Neovim, set up as docs/editors.md says."""
import json
import os
import re
import subprocess

import pytest
from cpa_testing import REPOSITORY, write_files, write_project
from lsp_client import PROGRAM

NVIM = os.environ.get("NVIM_PROGRAM", "nvim")
CLANGD = """
local config = {
  name = "clangd",
  cmd = { "clangd-19", "--background-index=false", "--log=error" },
  root_dir = vim.fn.getcwd(),
  on_attach = function(client)
%s
  end,
}
local clangd = not vim.lsp.start and vim.lsp.start_client(config)
vim.api.nvim_create_autocmd("FileType", {
  pattern = "c",
  callback = function(event)
    if clangd then vim.lsp.buf_attach_client(event.buf, clangd) else vim.lsp.start(config) end
  end,
})
"""


@pytest.mark.parametrize("with_clangd", [False, True])
def test_a_session_in_neovim(cpa, tmp_path, with_clangd):
    manual = (REPOSITORY / "docs/editors.md").read_text()
    setup, on_attach = re.findall(r"```lua\n(.*?)```", manual, re.DOTALL)
    write_files(tmp_path, {"init.lua": setup + (CLANGD % on_attach if with_clangd else "")})
    project = tmp_path / "my project"
    write_project(project, {**PROGRAM, "src/io.c": PROGRAM["src/io.c"].replace(
        "  return c->", "  /* é😀😀😀😀😀😀😀😀 */ return c->")})
    homes = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ["CONFIG", "DATA", "STATE"]}
    subprocess.run([NVIM, "--headless", "-n", "-i", "NONE", "-u", tmp_path / "init.lua",
                    "--cmd", f"let g:servers = {1 + with_clangd}",
                    "-S", REPOSITORY / "tests/editors/neovim.lua"],
                   cwd=project, stdin=subprocess.DEVNULL, check=True, timeout=300,
                   env={**cpa.env, **homes, "PATH": f"{cpa.binary.parent}:{os.environ['PATH']}"})

    seen = json.loads((project / "seen.json").read_text())
    assert "problem" not in seen, seen
    assert seen["deprecated"] == ""
    assert "c->read->handler may call 2 functions:\n  on_read  src/io.c:3" in seen["hover"]
    assert ("Handler *" in seen["hover"]) == with_clangd
    assert seen["implementations"] == [["io.c", 3, 5], ["io.c", 4, 5]]
    assert [entry[:2] for entry in seen["incoming"]] == [["io.c", 6]]
    assert seen["witness"][0][:2] == ["main.c", 11] and seen["witness"][-1][:2] == ["io.c", 6]
    assert seen["moved"] == [["io.c", 5, 5], ["io.c", 6, 5]]
    assert "may call 2 functions" in seen["edited"] and "stale" in seen["edited"]
