local expect = require "expect"

local finalised, events = false, 0
local function finaliser() finalised = true end
coroutine.wrap(function() getmetatable(newproxy(true)).__gc = finaliser end)()
debug.sethook(function()
  if debug.getinfo(2, "f").func == finaliser then events = events + 1 end
end, "crl")
collectgarbage()
debug.sethook()
expect.results(finalised, events)(true, 0)
