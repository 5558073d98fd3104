local expect = require "expect"

local function counter()
  local n = 0
  return function() n = n + 1 end, function() return function() return n end end
end
local add, reader = counter()
local _, other = counter()
for _ = 1, 300 do add() end
expect.results(reader()(), other()())(300, 0)

local escaped
pcall(function()
  local value = "before"
  escaped = function() return value end
  value = "after"
  error("unwind")
end)
expect.equal(escaped(), "after")
