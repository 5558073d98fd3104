local expect = require "expect"

local order = {}
local function litter()
  local all = {}
  for i = 1, 3 do
    all[i] = newproxy(true)
    getmetatable(all[i]).__gc = function() order[#order + 1] = i end
  end
end
litter()
collectgarbage()
collectgarbage()
expect.same(order, { 3, 2, 1 })
