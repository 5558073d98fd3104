local expect = require "expect"
local t = { "a", "b", "c", "d", [0] = "zero" }

expect.equal(table.remove(t), "d")
expect.equal(table.remove(t, 1), "a")
expect.results(table.remove(t, 0))()
expect.results(table.remove(t, 3))()
expect.same(t, { "b", "c", [0] = "zero" })
expect.equal(table.remove(t, "2"), "c")
expect.equal(table.remove(t, nil), "b")
expect.results(table.remove(t))()
expect.equal(table.remove({ 1, 2 }, 1.5), 1)
expect.error("bad argument #2 to 'remove' (number expected, got string)", function() table.remove(t, "x") end)
expect.error("bad argument #1 to 'remove' (table expected, got nil)", function() table.remove() end)
