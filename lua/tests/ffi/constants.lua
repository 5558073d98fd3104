local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
static const int WIDTH = 4 * (2 + 1);
static const uint8_t WRAPPED = 300;
static const unsigned ALL = ~0;
struct grid { static const int SIDE = 3; char cells[WIDTH]; };
]]
expect.results(ffi.C.WIDTH, ffi.C.WRAPPED, ffi.C.ALL, ffi.sizeof("struct grid"))(12, 44, 2 ^ 32 - 1, 12)
expect.results(ffi.new("struct grid").SIDE, ffi.typeof("struct grid").SIDE)(3, 3)
expect.error("attempt to write to constant location", function() ffi.new("struct grid").SIDE = 1 end)
expect.error("attempt to write to constant location", function() ffi.C.WIDTH = 1 end)
expect.error("missing declaration for symbol 'HEIGHT'", function() return ffi.C.HEIGHT end)

for expression, value in pairs({
  ["1 + 2 * 3 - 8 / 3 % 2"] = 7, ["1 << 4 | 3 & 6 ^ 1"] = 19, ["-(-8 >> 1)"] = 4, ["0xffffffff >> 28"] = 15,
  ["-1 < 0"] = 1, ["-1 < 0u"] = 0, ["1 == 2 || 3 >= 3 && !0"] = 1, ["0 ? 1 : 2 ? 3 : 4"] = 3, ["(1, 2)"] = 2,
  ["010 + 0b11"] = 11, ["'a' + '\\n' + '\\x01' + '\\101'"] = 173, ["(int)5"] = 5, ['sizeof "ab" "c"'] = 4,
  ["sizeof(long) + __alignof__(short)"] = 10, ["sizeof(((struct grid *)0)->cells)"] = 12, ["sizeof WIDTH"] = 4,
}) do
  expect.results(expression, ffi.sizeof("char[" .. expression .. "]"))(expression, value)
end
