local expect = require "expect"
local ffi = require "ffi"

local buffer = ffi.new("char[8]")
ffi.fill(buffer, 8, 0x178)
ffi.copy(buffer, "abc")
expect.results(ffi.string(buffer), ffi.string(buffer, 6), ffi.string(buffer + 1, 2LL))("abc", "abc\0xx", "bc")
ffi.copy(buffer + 3, "defgh", 2)
ffi.fill(buffer + 6, 2)
expect.equal(ffi.string(buffer, 8), "abcdex\0\0")
expect.results(ffi.string("a\0b"), ffi.string("a\0b", 3), ffi.string(nil, 0))("a", "a\0b", "")

local words = ffi.new("uint32_t[2]")
ffi.copy(words, buffer, 8)
expect.equal(words[0], 0x64636261)

expect.error("bad argument #1 to 'copy' (cannot convert 'string' to 'void *')", function() ffi.copy("a", "b") end)
expect.error("bad argument #3 to 'copy' (value expected)", function() ffi.copy(buffer, words) end)
expect.error("bad argument #2 to 'fill' (cannot convert 'string' to 'int')", function() ffi.fill(buffer, "2") end)
expect.error("bad argument #1 to 'string' (cannot convert 'unsigned int [2]' to 'const char *')", function()
  ffi.string(words)
end)
