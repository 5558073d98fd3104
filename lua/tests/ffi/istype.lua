local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "typedef struct { int x; } a; typedef struct { int x; } b;"
for _, case in ipairs({
  { "a", "a", true }, { "a", "const a", true }, { "a", "a *", true }, { "a *", "a", false }, { "a", "b", false },
  { "a", "a[1]", false }, { "int[2]", "int[2]", true }, { "int[2]", "int[3]", false }, { "int *", "int[1]", false },
  { "const int *", "int *", true }, { "void *", "int *", false }, { "long long", "int64_t", true },
  { "int64_t", "uint64_t", false }, { "int", "const int", true }, { "int", "float", false },
}) do
  expect.results(case[1], case[2], ffi.istype(case[1], ffi.new(case[2])))(case[1], case[2], case[3])
end
expect.results(ffi.istype("int", 1), ffi.istype("a", nil), ffi.istype("a", {}))(false, false, false)
expect.results(ffi.istype(1LL, 2LL), ffi.istype("int", ffi.typeof("int")))(true, true)
expect.error("bad argument #2 to 'istype' (value expected)", function() ffi.istype("int") end)
