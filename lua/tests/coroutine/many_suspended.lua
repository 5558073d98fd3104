local expect = require "expect"

local steps = {}
for i = 1, 10000 do
  steps[i] = coroutine.wrap(function() return i + coroutine.yield() end)
  steps[i]()
end
local total = 0
for _, step in ipairs(steps) do total = total + step(1) end
expect.equal(total, 10000 * 10001 / 2 + 10000)
