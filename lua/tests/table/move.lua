local expect = require "expect"

expect.same(table.move({ 1, 2, 3 }, 1, 3, 2), { 1, 1, 2, 3 })
expect.same(table.move({ 1, 2, 3 }, 2, 4, 1), { 2, 3 })
expect.same(table.move({ 1, 2, 3 }, 3, 2, 1), { 1, 2, 3 })
expect.same(table.move({ 1, 2 }, 1, 2, -1, { "a" }), { "a", [-1] = 1, [0] = 2 })
expect.same(table.move(setmetatable({}, { __index = error }), 1, 2, 1, { 1, 2, 3 }), { [3] = 3 })
expect.error("bad argument #4 to 'move' (number expected, got nil)", function() table.move({}, 1, 2) end)
expect.error("bad argument #5 to 'move' (table expected, got number)", function() table.move({}, 1, 2, 3, 4) end)
expect.error("bad argument #1 to 'move' (table expected, got nil)", function() table.move(nil, 1, 2, 3) end)
