-- Not on LuaJIT: it drops lines and the names of variables, where a stripped dump here is one line of source.
local expect = require "expect"

local dump = string.dump(loadstring("-- private\nlocal t\nreturn t.x", "@private.lua"), true)
expect.equal(dump:find("private"), nil)
expect.results(pcall(loadstring(dump, "=given")))(false, "given:1: attempt to index local 't' (a nil value)")
