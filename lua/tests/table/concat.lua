local expect = require "expect"

expect.equal(table.concat({}), "")
expect.equal(table.concat({ "a", 1, 2.5 }), "a12.5")
expect.equal(table.concat({ "a", "b", "c" }, ", "), "a, b, c")
expect.equal(table.concat({ "a", "b", "c" }, 0, 2), "b0c")
expect.equal(table.concat({ "a", "b", "c" }, nil, nil, 2), "ab")
expect.equal(table.concat({ "a", "b", "c" }, "-", 3, 2), "")
expect.equal(table.concat({ [-1] = "a", [0] = "b" }, "-", -1, 0), "a-b")
expect.equal(table.concat({ [2 ^ 31 - 1] = "last" }, "-", 2 ^ 31 - 1, 2 ^ 31 - 1), "last")
expect.error("invalid value (table) at index 2 in table for 'concat'", function() table.concat({ 1, {} }) end)
expect.error("invalid value (nil) at index 3 in table for 'concat'", function() table.concat({ 1, 2 }, "", 1, 3) end)
expect.error("bad argument #2 to 'concat' (string expected, got table)", function() table.concat({}, {}) end)
expect.error("bad argument #1 to 'concat' (table expected, got string)", function() table.concat("a") end)
