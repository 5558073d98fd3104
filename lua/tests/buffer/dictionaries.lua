local expect = require "expect"
local buffer = require "string.buffer"
local Point = {}
local b = buffer.new({ dict = { "x", false, "y" }, metatable = { Point } })

expect.equal(b:encode(setmetatable({ y = "x" }, Point)):tostring(), "\14\0\9\1\15\2!x")
local point = b:decode()
expect.same(point, { y = "x" })
expect.equal(getmetatable(point), Point)
expect.error("cannot deserialize dictionary index 2", function() b:set("\15\1"):decode() end)
expect.error("cannot deserialize dictionary index 2", function() b:set("\14\1\8"):decode() end)
expect.error("cannot deserialize tag 0x01", function() b:set("\14\0\1"):decode() end)
expect.error("bad options table", function() buffer.new({ dict = { 1 } }) end)
expect.error("bad options table", function() buffer.new({ metatable = { "a" } }) end)
