local expect = require "expect"

local function find(wanted)
  for index = 1, 50 do
    local name, value = debug.getlocal(3, index)
    if name == wanted then return index, value end
  end
end
local function visit(i)
  if i % 1000 ~= 0 then return end
  local index, value = find("total")
  expect.equal(value, 500)
  debug.setlocal(2, index, 0)
end
local function sum()
  local total = 0
  for i = 1, 3010 do
    total = total + 0.5
    visit(i)
  end
  return total
end
expect.equal(sum(), 5)
