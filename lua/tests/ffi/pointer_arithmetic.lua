local expect = require "expect"
local ffi = require "ffi"

local numbers = ffi.new("int[5]", 10, 11, 12, 13, 14)
local middle = numbers + 2
expect.results(middle[0], middle[-1], (1 + middle)[1], (middle - 2LL)[0], middle[1.9])(12, 11, 14, 10, 13)
expect.results(middle - numbers, numbers - middle, numbers + 5 - numbers)(2, -2, 5)
expect.results(numbers < middle, middle <= numbers, middle == numbers + 2, middle == nil)(true, false, true, false)
expect.equal(tostring(ffi.typeof(middle)), "ctype<int *>")
expect.equal((numbers - 1)[1], 10)
expect.results(ffi.new("int *") == nil, ffi.cast("void *", numbers) == numbers)(true, true)
expect.equal(ffi.new("int *") == 0, false)

local bytes = ffi.cast("uint8_t *", numbers)
bytes[5] = 1
expect.equal(numbers[1], 267)

expect.error("attempt to perform arithmetic on 'int *' and 'int *'", function() return middle + middle end)
expect.error("attempt to perform arithmetic on 'int *' and 'unsigned char *'", function() return middle - bytes end)
expect.error("attempt to perform arithmetic on 'void *' and 'number'", function() return ffi.new("void *") + 1 end)
expect.error("attempt to compare 'int *' with 'number'", function() return middle < 1 end)
