local expect = require "expect"

expect.transcript [==[
local function f(...) return select("#", ...), ... end return f(nil, nil)
local function f(a, b, ...) return a, b, ... end return f(1)
local function f(...) return (...) end return f(1, 2)
local function f(...) return ..., "end" end return f()
local function f(...) local a, b, c = ... return a, b, c end return f(1, 2)
local function f(...) return #{...}, #{..., 1}, #{1, ...} end return f(1, 2, 3)
local function f(...) return arg == _G.arg end return f(1)
local function f(...) return select("#", ...) end return f(unpack({}, 1, 5000))
local function f() end return (f()), select("#", f()), select("#", f(), f())
local function f() return ... end
]==]
