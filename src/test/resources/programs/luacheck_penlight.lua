local check, filter = require "luacheck.check", require "luacheck.filter"
local format = require "luacheck.format"

local file = assert(io.open(package.searchpath("pl.lapp", package.path)))
local report = filter.filter({ check(file:read("*a")) }, { std = "lua53", max_cyclomatic_complexity = 8 })[1]
file:close()
for _, warning in ipairs(report) do print(warning.line, warning.column, format.get_message(warning)) end
