local expect = require "expect"
local function find(key, value) if value == "b" then return key, "dropped" end end

expect.equal(table.foreach({ x = "a", y = "b" }, find), "y")
expect.results(table.foreach({ x = "a" }, find))()
expect.equal(table.foreachi({ "a", "b", "b" }, find), 2)
expect.results(table.foreachi({ x = "b" }, find))()
expect.results(table.foreachi({ 1 }, function() return false end))(false)
expect.results(coroutine.wrap(function() table.foreach({ x = 1 }, coroutine.yield) end)())("x", 1)
expect.results(coroutine.wrap(function() table.foreachi({ "a" }, coroutine.yield) end)())(1, "a")
expect.error("bad argument #2 to 'foreach' (function expected, got number)", function() table.foreach({}, 1) end)
expect.error("bad argument #1 to 'foreachi' (table expected, got nil)", function() table.foreachi(nil, find) end)
