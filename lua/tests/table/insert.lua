local expect = require "expect"
local function inserted(t, ...)
  table.insert(t, ...)
  return t
end

expect.same(inserted({}, "a"), { "a" })
expect.same(inserted({ 1, 2 }, nil), { 1, 2 })
expect.same(inserted({ 1, 2 }, 1, "a"), { "a", 1, 2 })
expect.same(inserted({ 1, 2 }, "2", "a"), { 1, "a", 2 })
expect.same(inserted({ 1, 2 }, 3, "a"), { 1, 2, "a" })
expect.same(inserted({ 1, 2 }, 5, "a"), { 1, 2, [5] = "a" })
expect.same(inserted({ 1, 2 }, -1, "a"), { [-1] = "a", [2] = 1, [3] = 2 })
expect.same(inserted(setmetatable({}, { __newindex = error }), "raw"), { "raw" })
expect.results(table.insert({}, 1))()
expect.error("wrong number of arguments to 'insert'", function() table.insert({}) end)
expect.error("wrong number of arguments to 'insert'", function() table.insert({}, 1, 2, 3) end)
expect.error("bad argument #2 to 'insert' (number expected, got string)", function() table.insert({}, "x", 2) end)
expect.error("bad argument #1 to 'insert' (table expected, got nil)", function() table.insert(nil, 1) end)
