# shellcheck shell=bash
"$EXE" - <<'LUA'
local skip = {exit = true, execute = true, remove = true, rename = true, popen = true, debug = true, close = true, output = true}
for _, library in ipairs {_G, string, table, math, utf8, coroutine, os, io, debug} do
  for name, f in pairs(library) do
    if type(f) == "function" and not skip[name] then pcall(f); pcall(f, "1", 2); pcall(f, {3, 1}) end
  end
end
local co = coroutine.wrap(function() pcall(function() coroutine.yield(1) end) end); co(); co()
load(string.dump(function() return ("a b"):gsub("%a", string.upper) end))()
for word in ("a b"):gmatch "%a" do io.write(word) end
local file = io.tmpfile(); file:write "x\n"; file:seek "set"; for _ in file:lines() do end; file:close()
debug.sethook(function() end, "l"); pcall(require, "absent"); warn "@on"; warn("a", "b")
LUA
