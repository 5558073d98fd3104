local expect = require "expect"

local vector = setmetatable({}, { __add = function(_, n) return n * 1000 end })
local total, value = 0, 1
for i = 1, 3000 do
  if i == 1000 then value = 0.5 elseif i == 2000 then value = "2" elseif i == 3000 then value = vector end
  total = total + (value + 1)
end
expect.equal(total, 999 * 2 + 1000 * 1.5 + 1000 * 3 + 1000)
