local expect = require "expect"

expect.transcript [==[
local a, b = 1, "two" do local gone end local c = 3 return debug.getlocal(1, 1), debug.getlocal(1, 2),
  debug.getlocal(1, 3)
local a = 1 local name = debug.setlocal(1, 1, 5) return name, a
local a = 1 local function get() return a end debug.setlocal(1, 1, 6) return get(), select(2, debug.getlocal(1, 1))
=debug.getlocal(1, 100), debug.setlocal(1, 100, 0)
local function f(x, y) local z end return debug.getlocal(f, 1), debug.getlocal(f, 2), debug.getlocal(f, 3)
local function f(...) local n, v = debug.getlocal(1, -2) return n, v, debug.getlocal(1, -3) end return f("a", "b")
local function f(...) debug.setlocal(1, -1, "new") return ... end return f("old")
for i = 7, 7 do return debug.getlocal(1, 1), debug.getlocal(1, 2), debug.getlocal(1, 3), (debug.getlocal(1, 4)) end
for k in pairs({1}) do return debug.getlocal(1, 1), debug.getlocal(1, 2),
  debug.getlocal(1, 3), (debug.getlocal(1, 4)) end
local co = coroutine.create(function(x) coroutine.yield() return x end) coroutine.resume(co, 1) return
  debug.setlocal(co, 1, 1, 9), coroutine.resume(co)
local co = coroutine.create(function(x) error() end) coroutine.resume(co, "kept") return debug.getlocal(co, 1, 1)
=debug.getlocal(100, 1)
=debug.setlocal(1, 1)
]==]
