local expect = require "expect"
local ffi = require "ffi"
local b = require("string.buffer").new()

local space, size = b:put("a"):reserve(100)
assert(size >= 100)
space[0], space[1] = 98, 99
expect.equal(b:commit(2):tostring(), "abc")
local data, length = b:skip(1):ref()
expect.equal(ffi.string(data, length), "bc")
expect.equal(b:putcdata(ffi.new("char[4]", "def"), 2):get(), "bcde")
expect.equal(b:set(ffi.new("char[4]", "xyz"), 3):get(2LL), "xy")
expect.error("bad argument #1 to 'commit' (number out of range)", function() b:commit(1e6) end)
expect.error("bad argument #1 to 'putcdata' (cdata expected, got string)", function() b:putcdata("abc", 2) end)
