local expect = require "expect"

local seen = {}
local function work(count)
  local doubled = count * 2
  return doubled
end
debug.sethook(function(_, line)
  if debug.getinfo(2, "f").func == work and line == 6 then
    seen = { debug.getlocal(2, 2) }
    debug.setlocal(2, 2, 100)
  end
end, "l")
local result = work(4)
debug.sethook()
expect.same(seen, { "doubled", 8 })
expect.equal(result, 100)
