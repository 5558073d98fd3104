local expect = require "expect"

local function walk(depth)
  if depth == 0 then return coroutine.yield("bottom") end
  return 1 + walk(depth - 1)
end
local step = coroutine.wrap(walk)
expect.equal(step(10000), "bottom")
expect.equal(step(5), 10005)
