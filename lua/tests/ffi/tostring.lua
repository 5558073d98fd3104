local expect = require "expect"
local ffi = require "ffi"

expect.results(tostring(-1LL), tostring(-1ULL), tostring(ffi.new("long", 5)))("-1LL", "18446744073709551615ULL", "5LL")
expect.results(tostring(1.5i), tostring(ffi.new("complex", 1, -2)))("0+1.5i", "1-2i")
expect.equal(tostring(ffi.new("complex", 0 / 0, 1 / 0)), "nan+infI")
expect.equal(tostring(ffi.new("void *")), "cdata<void *>: NULL")
expect.equal(tostring(ffi.cast("char *", 16)), "cdata<char *>: 0x00000010")
expect.equal(tostring(ffi.cast("char *", 2 ^ 40)), "cdata<char *>: 0x010000000000")
expect.match(tostring(ffi.new("enum { A, B }", "B")), "^cdata<enum %d+>: 1$")
expect.match(tostring(ffi.new("int", 1)), "^cdata<int>: 0x%x+$")

local grid = ffi.new("int[2][2]")
expect.equal(tostring(grid[0]), "cdata<int (&)[2]>: " .. tostring(grid):match("0x%x+"))
expect.results(type(grid), type(1LL), type(ffi.typeof("int")), getmetatable(grid))("cdata", "cdata", "cdata", "ffi")
