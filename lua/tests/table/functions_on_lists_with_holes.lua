-- The table functions go by the same length as #.
local expect = require "expect"

local function filled(...)
  local list = {}
  for i = 1, select("#", ...) do list[i] = (select(i, ...)) end
  return list
end

expect.results(unpack(filled("a", nil, "c", "d", "e")))("a", nil, "c", "d", "e")
expect.results(unpack(filled("a", nil, "c")))("a")
expect.results(unpack({ 1, nil, 3 }))(1)
expect.equal(table.concat({ "a", nil, "c" }), "a")
expect.error("invalid value (nil) at index 1 in table for 'concat'", table.concat, filled(nil, "b"))

local list = filled("a", "b", nil, "d")
table.insert(list, "e")
expect.same(list, { "a", "b", nil, "d", "e" })
table.insert(list, 1, "first")
expect.same(list, { "first", "a", "b", nil, "d", "e" })
expect.equal(table.remove(list), "b")
expect.equal(table.remove(list, 1), "first")
expect.same(list, { "a", nil, nil, nil, "d", "e" })

local long = {}
for i = 1, 5000 do long[i] = i % 7 ~= 0 and i or nil end
expect.equal(#long, 5000)
