local expect = require "expect"

local made = {}
for i = 1, 3 do made[#made + 1] = function() i = i + 10 return i end end
for _, v in ipairs({ 4, 5 }) do made[#made + 1] = function() return v end end
local n = 5
while true do
  n = n + 1
  local copy = n
  made[#made + 1] = function() return copy end
  if n == 7 then break end
end
repeat
  n = n + 1
  local copy = n
  made[#made + 1] = function() return copy end
until copy == 9
local seen = {}
for i, f in ipairs(made) do seen[i] = f() end
expect.same(seen, { 11, 12, 13, 4, 5, 6, 7, 8, 9 })
expect.equal(made[1](), 21)
