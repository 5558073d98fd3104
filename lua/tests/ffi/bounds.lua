-- Not on LuaJIT: a stray access corrupts memory or crashes there
local expect = require "expect"
local ffi = require "ffi"

local numbers = ffi.new("int[4]")
local outside = "outside the %d+ bytes"
for _, index in ipairs({ -1, 4, 2 ^ 30, 2 ^ 32, 2 ^ 62, -2 ^ 63, 1 / 0, 0 / 0, 0x4000000000000000LL, -1ULL }) do
  expect.error_match(outside, function() return numbers[index] end)
  expect.error_match(outside, function() numbers[index] = 1 end)
  expect.error_match(outside, function() return (numbers + 0)[index] end)
end
expect.error("attempt to access 4 bytes at offset 16, outside the 16 bytes of 'int [4]'", function()
  return numbers[4]
end)
expect.error_match(outside, function() return ffi.cast("double *", numbers + 3)[0] end)
expect.error_match(outside, function() return ffi.cast("struct { int a[4], b; } *", numbers).b end)
expect.error_match(outside, function() return ffi.cast("struct { int a[4], b : 2; } *", numbers).b end)
expect.error_match(outside, function() return ffi.new("struct { int x; }[2]")[2].x end)
expect.error_match(outside, function() return ffi.cast("const char *", "abc")[4] end)
expect.error_match(outside, ffi.copy, numbers, ("x"):rep(16))
expect.error_match(outside, ffi.copy, numbers, "short", 16)
expect.error_match(outside, ffi.fill, numbers, 17)
expect.error_match(outside, ffi.fill, numbers, -1)
expect.error_match(outside, ffi.string, numbers, 17)
expect.error_match(outside, ffi.string, ffi.new("char[2]", 65))
expect.error_match("too many initializers", ffi.new, "int[?]", 2, { 1, 2, 3 })

expect.error("attempt to access memory through a NULL pointer", function() return ffi.new("int *")[0] end)
expect.error("attempt to access memory through a NULL pointer", ffi.string, nil)
expect.error("attempt to access memory at 0x00001000, where there is no C data", function()
  ffi.cast("int *", 4096)[0] = 1
end)
expect.error("attempt to write to constant location", function() ffi.cast("char *", "text")[0] = 1 end)
expect.error("attempt to write to constant location", ffi.fill, ffi.cast("char *", "text"), 1)
