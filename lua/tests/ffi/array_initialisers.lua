local expect = require "expect"
local ffi = require "ffi"

local function three(array) return array[0] .. " " .. array[1] .. " " .. array[2] end

expect.equal(three(ffi.new("int[3]")), "0 0 0")
expect.equal(three(ffi.new("int[3]", 7)), "7 7 7")
expect.equal(three(ffi.new("int[3]", 1, 2)), "1 2 0")
expect.equal(three(ffi.new("int[3]", {})), "0 0 0")
expect.equal(three(ffi.new("int[3]", { 7 })), "7 7 7")
expect.equal(three(ffi.new("int[3]", { 1, 2 })), "1 2 0")
expect.equal(three(ffi.new("int[3]", { [0] = 1, 2, 3 })), "1 2 3")
expect.equal(three(ffi.new("int[3]", ffi.new("int[3]", 1, 2, 3))), "1 2 3")
expect.equal(three(ffi.new("int[?]", 3, 7)), "7 7 7")
expect.equal(three(ffi.new("int[?]", 3LL, { 1, 2, 3 })), "1 2 3")
expect.equal(three(ffi.new("int[2][3]", { { 1 }, { 4, 5 } })[1]), "4 5 0")
expect.equal(three(ffi.new("uint8_t[3]", "a")), "97 0 0")
expect.equal(three(ffi.new("char[3]", "abcdef")), "97 98 99")

expect.error("too many initializers for 'int [3]'", ffi.new, "int[3]", 1, 2, 3, 4)
expect.error("too many initializers for 'int [3]'", ffi.new, "int[3]", { 1, 2, 3, 4 })
expect.error("too many initializers for 'int'", ffi.new, "int", 1, 2)
expect.error("cannot convert 'string' to 'int [3]'", ffi.new, "int[3]", "a")
expect.error("cannot convert 'int [3]' to 'int'", ffi.new, "int[2]", ffi.new("int[3]"))
