local expect = require "expect"
local buffer = require "string.buffer"

expect.results(buffer.encode(nil), buffer.encode(false), buffer.encode(true), buffer.encode("ab"))(
  "\0", "\1", "\2", "\"ab")
expect.results(buffer.encode(1), buffer.encode(0 / 0))("\7\0\0\0\0\0\0\240?", "\7\0\0\0\0\0\0\248\255")
expect.results(buffer.encode(-2LL), buffer.encode(1ULL))("\16\254\255\255\255\255\255\255\255", "\17\1\0\0\0\0\0\0\0")
expect.results(buffer.encode({}), buffer.encode({ true, false }), buffer.encode({ x = true }))(
  "\8", "\12\3\2\1", "\9\1!x\2")
expect.results(buffer.encode({ true, x = false }), buffer.encode({ [0] = true, false }))("\13\2\1\2!x\1", "\n\2\2\1")
expect.results(buffer.encode(("a"):rep(300)):sub(1, 3), buffer.encode(("a"):rep(9000)):sub(1, 6))(
  "\224la", "\255H#\0\0a")
expect.error("cannot serialize 'function'", function() buffer.encode(print) end)
expect.error("bad argument #1 to 'encode' (value expected)", function() buffer.encode() end)
local cycle = {}
cycle[1] = cycle
expect.error("too deep to serialize", function() buffer.encode(cycle) end)
