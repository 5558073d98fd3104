local expect = require "expect"

expect.results(bit.lshift(1, 31), bit.lshift(1, 32), bit.lshift(1, -1))(-2147483648, 1, -2147483648)
expect.results(bit.rshift(-1, 28), bit.rshift(-1, 0), bit.arshift(-256, 4))(15, -1, -16)
expect.results(bit.rol(0x12345678, 8), bit.ror(0x12345678, 8), bit.rol(1, 33))(878082066, 2014458966, 2)
expect.error("bad argument #2 to 'lshift' (number expected, got no value)", function() bit.lshift(1) end)
