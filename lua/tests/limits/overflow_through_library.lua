-- Not on LuaJIT: it can run out of C stack and crash.
local expect = require "expect"

local function substitute() return (string.gsub("x", "x", substitute)) end
expect.error_match("stack overflow", substitute)
local function order() table.sort({ 1, 2 }, order) end
expect.error_match("stack overflow", order)
local function reload() assert(load(reload)) end
expect.error_match("stack overflow", reload)
local function nest() error(select(2, coroutine.resume(coroutine.create(nest))), 0) end
expect.error_match("stack overflow", nest)
