local expect = require "expect"
local buffer = require "string.buffer"

local value = { 1, -0, "two", { [0] = 0, 1, [2.5] = false }, name = ("x"):rep(9000), [true] = {} }
expect.same(buffer.decode(buffer.encode(value)), value)
expect.equal(buffer.decode("\6\255\255\255\255"), -1)
expect.results(tostring(buffer.decode(buffer.encode(-2LL))), tostring(buffer.decode(buffer.encode(2i))))(
  "-2LL", "0+2i")
local stream = buffer.new():encode(1):encode("a")
expect.results(stream:decode(), stream:decode(), #stream)(1, "a", 0)
expect.error("unexpected end of buffer", function() buffer.decode("") end)
expect.error("unexpected end of buffer", function() buffer.decode("\35ab") end)
expect.error("left-over data in buffer", function() buffer.decode("\1\1") end)
expect.error("cannot deserialize tag 0x14", function() buffer.decode("\20") end)
expect.error("duplicate table key", function() buffer.decode("\9\2\1\1\1\1") end)
expect.error("table index is nil", function() buffer.decode("\9\1\0\1") end)
expect.error("table overflow", function() buffer.decode("\12\255\255\255\255\127") end)
expect.error("too deep to serialize", function() buffer.decode(("\12\2"):rep(101) .. "\1") end)
expect.error("bad argument #1 to 'decode' (string expected, got number)", function() buffer.decode(1) end)
