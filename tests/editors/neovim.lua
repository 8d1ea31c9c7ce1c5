-- Uses cpa as a user of Neovim would, and writes what the editor showed to seen.json.
-- luacheck: globals vim
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "no " .. what)
end

local function go_to(file, text)
  vim.cmd("silent! cclose | edit " .. file)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text) > 0, text)
end

-- Runs an action that fills the quickfix list, and gives the entries.
local function listed(action)
  vim.fn.setqflist({}, "f")
  action()
  wait_for("quickfix list", function() return #vim.fn.getqflist() > 0 end)
  return vim.tbl_map(function(entry)
    return { vim.fn.fnamemodify(vim.fn.bufname(entry.bufnr), ":t"), entry.lnum, entry.col }
  end, vim.fn.getqflist())
end

local function hover()
  vim.cmd("normal K")
  local popup
  wait_for("hover", function()
    popup = vim.b.lsp_floating_preview
    return popup and vim.api.nvim_win_is_valid(popup)
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(popup), 0, -1, false)
  vim.api.nvim_win_close(popup, true)
  return table.concat(lines, "\n")
end

local function wait_for_lens(title)
  wait_for("lens " .. title, function()
    vim.lsp.codelens.refresh()
    local lens = vim.lsp.codelens.get(vim.api.nvim_get_current_buf())[1]
    return lens and lens.command.title == title
  end)
end

local function session()
  go_to("src/io.c", "handler(")
  wait_for("servers", function()
    local ready = vim.tbl_filter(function(client) return client.initialized end,
                                 vim.lsp.buf_get_clients())
    return #ready > 0 and #ready == #vim.lsp.get_active_clients()
  end)
  wait_for_lens("2 targets")
  seen.hover = hover()
  seen.implementations = listed(vim.lsp.buf.implementation)

  go_to("src/io.c", "on_close")
  seen.incoming = listed(vim.lsp.buf.incoming_calls)

  go_to("src/io.c", "handler(")
  vim.fn.inputlist = function() return 2 end -- The user picks the second target.
  seen.witness = listed(vim.lsp.codelens.run)

  go_to("src/io.c", "handler(")
  vim.fn.append(0, { "/* not", "   saved */" })
  seen.moved = listed(vim.lsp.buf.implementation)

  go_to("src/main.c", "on_close")
  vim.cmd("s/on_close/on_read/ | write")
  go_to("src/io.c", "handler(")
  wait_for_lens("1 target: on_read")

  vim.lsp.stop_client(vim.lsp.get_active_clients())
  wait_for("exit", function() return #vim.lsp.get_active_clients() == 0 end)
end

local succeeded, problem = pcall(session)
seen.problem = not succeeded and problem or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
