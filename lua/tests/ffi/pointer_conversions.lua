local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct a { int x; }; struct b { int x; };"
for _, case in ipairs({
  { "int *", "unsigned[1]" }, { "const int *", "int *" }, { "void *", "double[1]" }, { "int *", "void *" },
  { "struct a *", "struct a" }, { "void *", "struct a" }, { "int **", "int *[1]" },
}) do
  expect.equal(ffi.istype(case[1], ffi.new(case[1], ffi.new(case[2]))), true)
end
for _, case in ipairs({
  { "int *", "float [1]" }, { "int *", "const int [1]" }, { "void *", "const char *" }, { "struct a *", "struct b" },
  { "const int **", "int **" }, { "int *", "int64_t" },
}) do
  expect.error(("cannot convert '%s' to '%s'"):format(case[2], case[1]), ffi.new, case[1], ffi.new(case[2]))
end
expect.error("cannot convert 'number' to 'int *'", ffi.new, "int *", 0)
expect.error("cannot convert 'string' to 'char *'", ffi.new, "char *", "text")

local text = "text"
local letters = ffi.new("const uint8_t *", text)
expect.results(letters[1], letters[4], letters == ffi.cast("void *", text), letters == text)(101, 0, true, true)
