local expect = require "expect"

jit.off() -- LuaJIT's compiled code ignores hooks.
expect.error("too long", function()
  debug.sethook(function(event)
    debug.sethook()
    error(event == "count" and "too long" or event, 0)
  end, "", 10000)
  while true do end
end)
