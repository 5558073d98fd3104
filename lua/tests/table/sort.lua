local expect = require "expect"
local function sorted(t, less)
  table.sort(t, less)
  return table.concat(t, " ")
end

expect.equal(sorted({}), "")
expect.equal(sorted({ 3, -1, 2.5, 10, 2.5 }), "-1 2.5 2.5 3 10")
expect.equal(sorted({ "b", "\200", "a", "B", "", "10", "9" }), " 10 9 B a b \200")
expect.results(sorted({ 1, 2, 3, 4 }, function(a, b) return a > b end))("4 3 2 1")
expect.error("invalid order function for sorting",
  function() table.sort({ 1, 2, 3, 4, 5 }, function() return true end) end)
expect.error("attempt to compare string with number", function() table.sort({ 1, "x" }) end)
expect.error("attempt to compare two table values", function() table.sort({ {}, {} }) end)
expect.error("bad argument #2 to 'sort' (function expected, got number)", function() table.sort({}, 1) end)
expect.error("bad argument #1 to 'sort' (table expected, got no value)", function() table.sort() end)

local Ranked = { __lt = function(a, b) return a.rank < b.rank end }
local objects = {}
for i, rank in ipairs({ 2, 3, 1 }) do objects[i] = setmetatable({ rank = rank }, Ranked) end
table.sort(objects)
expect.results(objects[1].rank, objects[2].rank, objects[3].rank)(1, 2, 3)
