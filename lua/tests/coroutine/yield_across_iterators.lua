local expect = require "expect"

local step = coroutine.wrap(function()
  local total = 0
  for value in function() return coroutine.yield(total) end do total = total + value end
  for value in coroutine.yield do total = total + value end
  return "sum " .. total
end)
step()
for i = 1, 500 do expect.equal(step(1), i) end
step(nil)
step(7)
expect.equal(step(nil), "sum 507")
