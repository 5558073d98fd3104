-- Luacheck, a linter, on the Lua built into Minetest. Each round checks a share of the files and writes a report.
local support = require("support")
local luacheck = require("luacheck")
local format = require("luacheck.format")

local paths = support.files("^usr/share/games/minetest/builtin/.*%.lua$")

return function(round)
	local names, sources = support.deal(paths, round), {}
	for i, name in ipairs(names) do sources[i] = support.read(support.debian .. "/" .. name) end
	local report = luacheck.check_strings(sources, {std = "luajit", globals = {"core", "minetest", "vector"}})
	return support.addText(0, format.format(report, names, {codes = true, color = false}))
end
