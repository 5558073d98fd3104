local expect = require "expect"

local function inner() return 1 end
local function outer() return inner() + 1 end
local events = {}
debug.sethook(function(event)
  local info = debug.getinfo(2, "nS")
  if info.what == "Lua" then events[#events + 1] = event .. " " .. info.name end
end, "cr")
outer()
debug.sethook()
expect.same(events, { "call outer", "call inner", "return inner", "return outer" })
