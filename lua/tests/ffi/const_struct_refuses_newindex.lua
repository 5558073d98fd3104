local expect = require "expect"
local ffi = require "ffi"

local extras = {}
local box = ffi.metatype("struct { int n; }", { __newindex = extras })
local open = box()
for _, fixed in ipairs({ ffi.typeof("const $", box)(), ffi.cast(ffi.typeof("const $ *", box), open) }) do
  expect.error("attempt to write to constant location", function() fixed.colour = "red" end)
  expect.error("attempt to write to constant location", function() fixed[true] = "red" end)
end
open.size = 1
expect.same(extras, { size = 1 })
