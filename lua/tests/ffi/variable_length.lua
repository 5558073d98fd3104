local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct list { int count; double items[?]; };"
expect.results(ffi.sizeof("struct list", 3), ffi.sizeof("short[?]", 5), ffi.sizeof("int[?]", 2 ^ 30))(32, 10, nil)

local list = ffi.typeof("struct list")(3, 2, { 5, 6 })
list.items[2] = 7
expect.results(ffi.sizeof(list), list.count, list.items[1], list.items[2])(32, 2, 6, 7)
expect.equal(ffi.new("struct list", 2, { items = { 1, 2 } }).items[1], 2)
expect.equal(ffi.sizeof(ffi.new("int[?]", 0)), 0)

expect.error("bad argument #2 to 'new' (value expected)", function() ffi.new("int[?]") end)
expect.error("bad argument #2 to 'sizeof' (value expected)", function() ffi.sizeof("struct list") end)
expect.error("bad argument #2 to 'new' (cannot convert 'string' to 'int')", function() ffi.new("int[?]", "2") end)
local unsized = "bad argument #1 to 'new' (size of C type is unknown or too large)"
expect.error(unsized, function() ffi.new("int[?]", -1) end)
expect.error(unsized, function() ffi.new("int[?]", 2 ^ 30) end)
expect.error(unsized, function() ffi.new("int[]") end)
expect.error(unsized, function() ffi.new("void") end)
