local expect = require "expect"

local callers = {}
local function compare() end
debug.sethook(function()
  if debug.getinfo(2, "f").func == compare then callers = { debug.getinfo(3, "f").func, debug.getinfo(4, "f").func } end
end, "c")
pcall(table.sort, { 1, 2 }, compare)
debug.sethook()
expect.same(callers, { table.sort, pcall })
