local expect = require "expect"
local ffi = require "ffi"

local bit = require "bit"

expect.results(tonumber(-5LL), tonumber(-1ULL), tonumber(ffi.new("float", 0.5)))(-5, 2 ^ 64, 0.5)
expect.results(tonumber(ffi.new("bool", true)), tonumber(3 + 0LL), tonumber(2i))(1, 3, 0)
expect.results(tonumber(ffi.new("int *")), tonumber(ffi.new("int[1]")))(nil, nil)

expect.equal(("%d %u"):format(-5LL, -1ULL), "-5 18446744073709551615")
expect.equal(("%x %X %o"):format(-1LL, 255ULL, 8LL), "ffffffffffffffff FF 10")
expect.equal(("%020d|%-4i|%s"):format(9007199254740993LL, 1LL, 2ULL), "00009007199254740993|1   |2ULL")

for shown, value in pairs({
  ["4294967296LL"] = bit.lshift(1LL, 32),
  ["1LL"] = bit.rshift(-1LL, 63),
  ["-1LL"] = bit.arshift(-2LL, 63),
  ["255ULL"] = bit.band(-1LL, 255ULL),
  ["4294967297LL"] = bit.bor(1LL, 2 ^ 32),
  ["6LL"] = bit.bxor(1, 2, ffi.new("int", 5)),
  ["18446744073709551615ULL"] = bit.bnot(0ULL),
  ["3ULL"] = bit.rol(0x8000000000000001ULL, 1),
  ["9223372036854775808ULL"] = bit.ror(1ULL, 65),
  ["72057594037927936LL"] = bit.bswap(1LL),
}) do
  expect.equal(tostring(value), shown)
end
expect.results(bit.lshift(1, 2LL), bit.tobit(0x1ffffffffLL))(4, -1)
expect.results(bit.tohex(255ULL), bit.tohex(-1LL, -10))("00000000000000ff", "FFFFFFFFFF")

local hash = 0xcbf29ce484222325ULL
for byte in ("foobar"):gmatch(".") do hash = bit.bxor(hash, byte:byte()) * 0x100000001b3ULL end
expect.equal(bit.tohex(hash), "85944171f73967e8")
