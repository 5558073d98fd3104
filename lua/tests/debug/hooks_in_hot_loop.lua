-- Not on LuaJIT: its compiled code ignores hooks.
local expect = require "expect"

local lines = 0
local function hook() lines = lines + 1 end
local function spin()
  for i = 1, 5000 do
    if i == 4000 then debug.sethook(hook, "l") end
  end
  debug.sethook()
end
spin()
assert(lines >= 2000 and lines <= 2005, lines)

local function forever(rounds) while rounds ~= 0 do rounds = rounds - 1 end end
forever(100000)
debug.sethook(function() debug.sethook() error("stopped", 0) end, "", 1000)
expect.error("stopped", forever, -1)
