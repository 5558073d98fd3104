local expect = require "expect"

local bump
local step = coroutine.wrap(function()
  local n = 0
  bump = function() n = n + 1 end
  while true do coroutine.yield(n) end
end)
for i = 0, 500 do
  expect.equal(step(), i)
  bump()
end
