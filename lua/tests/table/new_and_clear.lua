local expect = require "expect"
local new, clear = require "table.new", require "table.clear"

expect.same(new(100, 100), {})
expect.equal(#new(100, 0), 0)
expect.error("bad argument #2 to 'new' (number expected, got no value)", function() new(1) end)
expect.error("table overflow", function() new(2 ^ 30, 0) end)
expect.error("table overflow", function() new(0, 2 ^ 30) end)

local metatable = {}
local t = setmetatable({ 1, 2, x = 3, [{}] = 4 }, metatable)
expect.results(clear(t))()
expect.equal(next(t), nil)
expect.equal(getmetatable(t), metatable)
expect.error("bad argument #1 to 'clear' (table expected, got number)", function() clear(1) end)
