local expect = require "expect"

local function visits(t)
  local count = 0
  for key, value in pairs(t) do
    t[key] = nil
    t[key] = value + 1
    count = count + 1
    assert(count < 1000, "the loop goes on for ever")
  end
  return count
end

local record = { a = 1, b = 2, c = 3 }
expect.equal(visits(record), 3)
expect.same(record, { a = 2, b = 3, c = 4 })

local map = {}
for i = 1, 100 do
  map["key" .. i], map[i * 1000], map[{}] = 0, 0, 0
end
expect.equal(visits(map), 300)
for _, value in pairs(map) do expect.equal(value, 1) end

expect.equal(visits({ 1, 2, 3, x = 4 }), 4)
