local expect = require "expect"

expect.transcript [==[
local co = coroutine.create(function(a, b) local c, d = coroutine.yield(a + b, nil)
  return c, d, nil end) _G.co = co return coroutine.resume(co, 1, 2)
=coroutine.resume(co, "c")
=coroutine.resume(co)
=coroutine.resume(coroutine.create(function() error("boom") end))
=coroutine.resume(coroutine.create(function() error({}) end))
=coroutine.resume(coroutine.create(math.max), 1, 2)
local co = coroutine.create(coroutine.yield) return select(2, coroutine.resume(co, 1)), coroutine.resume(co, 2, 3)
local co co = coroutine.create(function() return coroutine.resume(co) end) return coroutine.resume(co)
local a a = coroutine.create(function() return coroutine.wrap(function() return coroutine.resume(a) end)() end)
  return coroutine.resume(a)
=select("#", coroutine.wrap(function(...) coroutine.yield(...) end)(unpack({}, 1, 1000)))
coroutine.create()
coroutine.create(setmetatable({}, {__call = print}))
coroutine.resume(5)
coroutine.yield()
]==]
