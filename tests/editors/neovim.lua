-- Uses cpa as a user of Neovim would, and writes what the editor showed to seen.json.
-- luacheck: globals vim
local seen = { deprecated = "" }

vim.deprecate = function(name) seen.deprecated = seen.deprecated .. name .. " " end
local get_clients = vim.lsp.get_clients or vim.lsp.get_active_clients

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

local function first_lens()
  local buffer = vim.api.nvim_get_current_buf()
  if not vim.lsp.codelens.enable then
    vim.cmd("doautocmd CursorHold")
    return vim.lsp.codelens.get(buffer)[1]
  end
  local entry = vim.lsp.codelens.get({ bufnr = buffer })[1]
  return entry and entry.lens
end

local function wait_for_lens(title)
  wait_for("lens " .. title, function()
    local lens = first_lens()
    return lens and lens.command.title == title
  end)
end

local function session()
  go_to("src/io.c", "handler(")
  wait_for("servers", function()
    local ready = vim.tbl_filter(function(client) return client.initialized end, get_clients())
    return #ready == vim.g.servers
  end)
  wait_for_lens("2 targets")
  seen.hover = hover()
  seen.implementations = listed(vim.lsp.buf.implementation)

  go_to("src/io.c", "on_close")
  seen.incoming = listed(vim.lsp.buf.incoming_calls)

  go_to("src/io.c", "handler(")
  wait_for_lens("2 targets")
  vim.fn.inputlist = function() return 2 end -- The user picks the second target.
  seen.witness = listed(vim.lsp.codelens.run)

  go_to("src/io.c", "handler(")
  vim.fn.append(0, { "/* not", "   saved */" })
  seen.moved = listed(vim.lsp.buf.implementation)

  vim.cmd("cclose | %s/return c/return  c/")
  vim.fn.search("handler(")
  seen.edited = hover()
  wait_for_lens("2 targets (stale)")

  go_to("src/main.c", "on_close")
  vim.cmd("s/on_close/on_read/ | write")
  go_to("src/io.c", "handler(")
  wait_for_lens("1 target: on_read (stale)")

  for _, client in ipairs(get_clients()) do
    if vim.fn.has("nvim-0.11") == 1 then client:stop() else client.stop() end
  end
  wait_for("exit", function() return #get_clients() == 0 end)
end

local succeeded, problem = pcall(session)
seen.problem = not succeeded and problem or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
