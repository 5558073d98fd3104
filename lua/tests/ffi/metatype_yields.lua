local expect = require "expect"
local ffi = require "ffi"

local function pause(_, what) return coroutine.yield(what) end
local pausing = ffi.metatype("struct { int x; }", { __add = pause, __index = pause, __call = pause, __new = pause })
local value = ffi.new(pausing)
local step = coroutine.wrap(function() return (value + "a") .. value.b .. value("c") .. pausing("d") end)
expect.results(step(), step(1), step(2), step(3), step(4))("a", "b", "c", "d", "1234")
