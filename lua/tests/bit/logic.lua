local expect = require "expect"

expect.results(bit.tobit(2 ^ 32 + 1), bit.tobit(2 ^ 31), bit.tobit(-1), bit.tobit("0x10"))(1, -2147483648, -1, 16)
expect.results(bit.tobit(1.5), bit.tobit(2.5), bit.tobit(1 / 0), bit.tobit(0 / 0), bit.tobit(2 ^ 52 + 3))(
  2, 2, 0, 0, 2)
expect.results(bit.bnot(0), bit.bswap(0x12345678))(-1, 2018915346)
expect.results(bit.band(0xff), bit.band(0xff, 0x3c, 0x0f), bit.bor(1, 2, 2 ^ 31), bit.bxor(5, 3, 1))(
  255, 12, -2147483645, 7)
expect.equal(require "bit", bit)
expect.error("bad argument #1 to 'band' (number expected, got no value)", function() bit.band() end)
expect.error("bad argument #2 to 'bor' (number expected, got nil)", function() bit.bor(1, nil) end)
expect.error("bad argument #1 to 'bnot' (number expected, got table)", function() bit.bnot({}) end)
