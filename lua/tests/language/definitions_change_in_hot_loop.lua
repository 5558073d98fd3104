local expect = require "expect"

local Class = { get = function() return 1 end }
local object = setmetatable({}, { __index = Class })
local total, floor = 0, math.floor
for i = 1, 4000 do
  total = total + object:get() + math.floor(0.5)
  if i == 1000 then Class.get = function() return 2 end end
  if i == 2000 then object.get = function() return 3 end end
  if i == 3000 then math.floor = function() return 10 end end
end
math.floor = floor
expect.equal(total, 1000 + 2000 + 3000 + 13000)
