local expect = require "expect"

expect.transcript [==[
local f = coroutine.wrap(function() end) f() f()
coroutine.wrap(function() error("boom") end)()
coroutine.wrap(function() error("boom", 0) end)()
coroutine.wrap(function() error({}) end)()
local f f = coroutine.wrap(function() f() end) f()
local s = "" for a, b in coroutine.wrap(function() for i = 1, 3 do
  coroutine.yield(i, i * i) end end) do s = s .. a .. b end return s
coroutine.wrap(5)
]==]
