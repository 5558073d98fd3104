local expect = require "expect"
local ffi = require "ffi"

local flags = ffi.typeof("struct { char a; int b : 3; unsigned c : 4; bool d : 1; int : 0; uint8_t e : 7, f : 2; }")
expect.equal(ffi.sizeof(flags), 8)
expect.results(ffi.offsetof(flags, "c"))(0, 11, 4)
expect.results(ffi.offsetof(flags, "f"))(5, 0, 2)

local value = flags(1, 7, 31, true, 200, 3)
expect.results(value.a, value.b, value.c, value.d, value.e, value.f)(1, -1, 15, true, 72, 3)
value.b, value.d = 3.9, 0
expect.results(value.a, value.b, value.c, value.d)(1, 3, 15, false)
value.c, value.d = 2LL, 2
expect.equal(ffi.string(value, 6), "\1\147\0\0\72\3")

local padded = ffi.new("struct { unsigned a : 4, : 4, b : 24; }", { 1, 0xfedcba })
expect.equal(ffi.cast("uint32_t *", padded)[0], 0xfedcba01)
expect.equal(ffi.new("struct { unsigned whole : 32; }", -1).whole, 2 ^ 32 - 1)
expect.equal(ffi.sizeof("struct __attribute__((packed)) { char a; int b : 9; }"), 3)

for _, field in ipairs({ "int a : 33", "int64_t a : 3", "float a : 3", "int a : 0", "bool a : 2" }) do
  expect.error("invalid value near ':'", ffi.typeof, "struct { " .. field .. "; }")
end
