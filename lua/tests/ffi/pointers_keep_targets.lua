-- Not on LuaJIT: a pointer does not keep its target alive there
local expect = require "expect"
local ffi = require "ffi"

local holder = ffi.new("struct { int *numbers; const char *name; }")
holder.numbers, holder.name = ffi.new("int[2]", 1, 2), ("x"):rep(3)
local copy = ffi.new(ffi.typeof(holder), holder)
local pointer = ffi.new("int[2]", 3, 4) + 1
holder.numbers, holder.name = nil, nil
collectgarbage()
expect.results(copy.numbers[1], ffi.string(copy.name), pointer[0])(2, "xxx", 4)
