local expect = require "expect"
local ffi = require "ffi"

local function stored(ctype, value)
  local cell = ffi.new(ctype .. "[1]")
  cell[0] = value
  return cell[0]
end

for _, case in ipairs({
  { "int8_t", 200, -56 }, { "uint8_t", -1, 255 }, { "uint8_t", 256.9, 0 }, { "char", 255, -1 },
  { "int16_t", 40000, -25536 }, { "uint16_t", -1.5, 65535 }, { "uint8_t", 2 ^ 32 + 5, 0 },
  { "int", -2.9, -2 }, { "int", 2 ^ 31, -2 ^ 31 }, { "int", 2 ^ 32 + 5, -2 ^ 31 }, { "int", 0 / 0, -2 ^ 31 },
  { "uint32_t", -1, 2 ^ 32 - 1 }, { "uint32_t", 2 ^ 32 + 5, 5 }, { "uint32_t", 1 / 0, 0 },
  { "float", 0.1, 0.10000000149011612 }, { "float", 1e39, 1 / 0 }, { "float", 16777217, 16777216 },
  { "double", -1 / (1 / 0), -1 / (1 / 0) }, { "double", -1ULL, 2 ^ 64 }, { "float", -1ULL, 2 ^ 64 },
  { "double", 0x8000000000000401ULL, 2 ^ 63 + 2048 },
  { "int", 0x100000005LL, 5 }, { "int", true, 1 }, { "double", false, 0 }, { "double", ffi.new("float", 1.5), 1.5 },
  { "int", ffi.new("uint8_t", 200), 200 }, { "uint32_t", ffi.new("int8_t", -1), 2 ^ 32 - 1 },
  { "bool", 0, false }, { "bool", 0.5, true }, { "bool", 0x100000000LL, true }, { "bool", true, true },
  { "double", ffi.new("complex", 3, 4), 3 },
}) do
  expect.results(case[1], stored(case[1], case[2]))(case[1], case[3])
end
expect.equal(tostring(stored("int64_t", -2 ^ 53)), "-9007199254740992LL")
expect.equal(tostring(stored("int64_t", 2 ^ 63)), "-9223372036854775808LL")
expect.equal(tostring(stored("uint64_t", 2 ^ 64 - 2048)), "18446744073709549568ULL")
expect.equal(tostring(stored("uint64_t", -1LL)), "18446744073709551615ULL")

expect.error("cannot convert 'string' to 'int'", stored, "int", "1")
expect.error("cannot convert 'nil' to 'double'", stored, "double", nil)
expect.error("cannot convert 'table' to 'float'", stored, "float", {})
expect.error("cannot convert 'function' to 'int'", stored, "int", print)
expect.error("cannot convert 'int *' to 'int'", stored, "int", ffi.new("int *"))
expect.error("cannot convert 'complex' to 'bool'", stored, "bool", 1i)
expect.error("cannot convert 'bool' to 'complex'", stored, "complex", ffi.new("bool"))
expect.error("cannot convert 'table' to 'const char'", ffi.new, "const char", {})
expect.error("cannot convert 'number' to 'long double'", stored, "long double", 1)
