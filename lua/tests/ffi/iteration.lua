local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct list { int count; }; struct plain { int x; };"
local list = ffi.metatype("struct list", {
  __pairs = function(self) return next, { count = self.count } end,
  __ipairs = function() return ipairs({ "first" }) end,
})
local seen = {}
for key, value in pairs(list(3)) do seen[key] = value end
for key, value in ipairs(list(3)) do seen[key] = value end
expect.same(seen, { "first", count = 3 })

expect.error("'struct plain' has no '__pairs' metamethod", pairs, ffi.new("struct plain"))
expect.error("'int [1]' has no '__ipairs' metamethod", ipairs, ffi.new("int[1]"))
expect.error("'ctype' has no '__pairs' metamethod", pairs, list)
