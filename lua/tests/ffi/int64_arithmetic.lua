local expect = require "expect"
local ffi = require "ffi"

for shown, value in pairs({
  ["9007199254740993LL"] = 9007199254740992LL + 1,
  ["-9223372036854775808LL"] = 0x7fffffffffffffffLL + 1,
  ["18446744073709551615ULL"] = 0ULL - 1,
  ["18446744073709551614ULL"] = -1LL * 2ULL,
  ["-3LL"] = -7LL / 2,
  ["-1LL"] = -7LL % 2,
  ["9223372036854775807ULL"] = -1ULL / 2,
  ["5ULL"] = -1ULL % 10,
  ["3LL"] = 1LL + 2.9,
  ["4052555153018976267LL"] = 3LL ^ 39,
  ["1024ULL"] = 2 ^ 10ULL,
  ["0LL"] = 2LL ^ -1,
  ["9223372036854775807LL"] = 0LL ^ -1,
  ["2LL"] = ffi.new("float", 1.5) + 1,
  ["-2LL"] = ffi.new("uint32_t", 1) - 3,
  ["-5LL"] = -ffi.new("int", 5),
}) do
  expect.equal(tostring(value), shown)
end
local least = -0x7fffffffffffffffLL - 1
for _, value in ipairs({ 1LL / 0, 1LL % 0, least / -1 }) do expect.equal(tostring(value), tostring(least)) end
expect.results(tostring(1ULL / 0), tostring(least % -1))("9223372036854775808ULL", "0LL")
expect.results(tostring((-1LL) ^ -3), tostring((-1LL) ^ -2), tostring(1LL ^ -5))("-1LL", "1LL", "1LL")

expect.error("attempt to perform arithmetic on 'int64_t' and 'string'", function() return 1LL + "1" end)
expect.error("attempt to perform arithmetic on 'nil' and 'uint64_t'", function() return nil * 1ULL end)
expect.error("attempt to concatenate 'string' and 'int64_t'", function() return "a" .. 1LL end)
expect.error("attempt to get length of 'int64_t'", function() return #1LL end)
