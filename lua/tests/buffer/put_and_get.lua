local expect = require "expect"
local buffer = require "string.buffer"
local b = buffer.new()
local named = setmetatable({}, { __tostring = function() return "name" end })

expect.results(b:put("a", 1.5, named, buffer.new():put("b")):putf("%03d", 7):tostring())("a1.5nameb007")
expect.results(#b, tostring(b), b .. "!", 1 .. b, ("%s"):format(b))(
  12, "a1.5nameb007", "a1.5nameb007!", "1a1.5nameb007", "a1.5nameb007")
expect.results(b:get(1, 0, 3))("a", "", "1.5")
expect.equal(b:skip(4):get(), "b007")
expect.equal(b:get(5), "")
expect.equal(b:put("abc"):skip(10):get(), "")
expect.equal(b:put("abc"):reset():get(), "")
expect.equal(b:put("abc"):free():put("d"):get(), "d")
expect.results(b:put("old"):set("new"):put("er"):get(nil, 1))("newer", "")
expect.results(type(b), getmetatable(b))("userdata", "buffer")
expect.error("bad argument #1 to 'put' (string/number/__tostring expected, got nil)", function() b:put(nil) end)
expect.error("bad argument #1 to 'get' (number out of range)", function() b:get(-1) end)
expect.error("bad argument #1 to 'skip' (number expected, got no value)", function() b:skip() end)
expect.error("bad argument #1 to 'set' (string expected, got table)", function() b:set({}) end)
expect.error("bad argument #1 to 'put' (buffer expected, got number)", function() b.put(1) end)
expect.error("bad argument #1 to 'new' (number out of range)", function() buffer.new(-1) end)
expect.error("bad argument #2 to 'new' (table expected, got number)", function() buffer.new(1, 2) end)
expect.error_match("cannot put buffer into itself", b.put, b, b)
