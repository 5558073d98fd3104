local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
struct pair { int a, b; };
struct outer { int n; struct pair inner; char name[4]; union { int i; float f; }; int last; };
union number { int i; float f; };
]]
local pair = ffi.typeof("struct pair")
local function shown(p) return p.a .. " " .. p.b end

expect.equal(shown(pair()), "0 0")
expect.equal(shown(pair(1)), "1 0")
expect.equal(shown(pair(1.5, true)), "1 1")
expect.equal(shown(pair({ 1, 2, 3 })), "1 2")
expect.equal(shown(pair({ [0] = 1, 2 })), "1 2")
expect.equal(shown(pair({ b = 2, other = 3 })), "0 2")
expect.equal(shown(pair({ 1, b = 2 })), "1 0")
expect.equal(shown(pair(setmetatable({}, { __index = { a = 1 } }))), "0 0")

local original = pair(1, 2)
local copy = pair(original)
original.a = 9
expect.equal(shown(copy), "1 2")

for _, outer in ipairs({
  ffi.new("struct outer", 1, { 2, 3 }, "ab", 4, 5),
  ffi.new("struct outer", { 1, pair(2, 3), { 97, 98 }, 4, 5 }),
  ffi.new("struct outer", { n = 1, inner = { a = 2, b = 3 }, name = "ab", i = 4, last = 5 }),
}) do
  expect.results(outer.n, shown(outer.inner), ffi.string(outer.name), outer.i, outer.last)(1, "2 3", "ab", 4, 5)
  outer.inner = { b = 7 }
  expect.equal(shown(outer.inner), "0 7")
end
expect.results(ffi.new("union number", { f = 1 }).i, ffi.new("union number", { 1, 2 }).i)(0x3f800000, 1)

expect.error("too many initializers for 'struct pair'", pair, 1, 2, 3)
expect.error("too many initializers for 'union number'", ffi.new, "union number", 1, 2)
expect.error("cannot convert 'nil' to 'int'", pair, 1, nil)
expect.error("cannot convert 'number' to 'struct pair'", ffi.new, "struct outer", 1, 2, 3)
