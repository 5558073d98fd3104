local expect = require "expect"
local ffi = require "ffi"

local function layout(declaration, ...)
  local ctype = ffi.typeof(declaration)
  local facts = { ffi.sizeof(ctype), ffi.alignof(ctype) }
  for _, field in ipairs({ ... }) do facts[#facts + 1] = ffi.offsetof(ctype, field) end
  return table.concat(facts, " ")
end

expect.equal(layout("struct {}"), "0 1")
expect.equal(layout("struct { char a; int b; short c; double d; char e; }", "b", "c", "d", "e"), "32 8 4 8 16 24")
expect.equal(layout("union { char a[5]; int b; }", "a", "b"), "8 4 0 0")
expect.equal(layout("struct { char a; struct { short b; union { char c; void *d; }; }; }", "b", "d"), "24 8 8 16")
expect.equal(layout("struct { char a; double rest[]; }", "rest"), "8 8 8")
expect.equal(layout("struct { char a, *b, c[3], (*d)(int); }", "b", "c", "d"), "32 8 8 16 24")

expect.equal(layout("struct __attribute__((packed)) { char a; int b; }", "b"), "5 1 1")
expect.equal(layout("struct { char a; int b; } __attribute__((__packed__))", "b"), "5 1 1")
expect.equal(layout("struct { char a; int b __attribute__((packed)); short c; }", "b", "c"), "8 2 1 6")
expect.equal(layout("struct { char a; int b __attribute__((aligned(16))); }", "b"), "32 16 16")
expect.equal(layout("struct { char a; __declspec(align(8)) char b, c; }", "b", "c"), "24 8 8 16")
expect.equal(layout("struct { char a; int b __attribute__((aligned(1))); }", "b"), "8 4 4")
expect.equal(layout("struct { char a; } __attribute__((aligned))"), "16 16")
expect.equal(layout("struct __attribute__((packed, aligned(4))) { char a; int b; }", "b"), "8 4 1")

ffi.cdef "typedef int wide __attribute__((aligned(8))); typedef int loose __attribute__((aligned(1)));"
expect.equal(layout("struct { char a; wide b; char c; loose d; }", "b", "d"), "24 8 8 13")
expect.results(ffi.offsetof("struct { int a; }", "b"))()
