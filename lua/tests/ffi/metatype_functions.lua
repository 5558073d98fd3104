local expect = require "expect"
local ffi = require "ffi"

local log = {}
local counter
counter = ffi.metatype("struct { int count; }", {
  __new = function(ctype, count) return ffi.new(ctype, (count or 0) + 1), ffi.istype(counter, ctype) end,
  __index = function(_, key) return key end,
  __newindex = function(_, key, value) log[key] = value end,
})
local made, same_type = counter(4)
expect.results(made.count, same_type, counter().count, ffi.new(counter, 4).count)(5, true, 1, 4)
expect.results(made.other, made[3], made[true], counter.static)("other", 3, true, "static")
made[1], made.count = "one", 9
expect.same(log, { "one" })

-- Methods may be added to the __index table afterwards, and it may inherit.
local methods = setmetatable({}, { __index = { inherited = 1 } })
local late = ffi.metatype("struct { int x; }", { __index = methods })()
methods.added = 2
expect.results(late.inherited, late.added)(1, 2)

local complex = ffi.metatype("complex", { __add = function(a, b) return a.im + b.im end })
expect.equal(complex(1, 2) + 3i, 5)
