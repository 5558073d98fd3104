local expect = require "expect"

expect.transcript [==[
local co = coroutine.create(coroutine.yield) local a = coroutine.status(co) coroutine.resume(co) local b =
  coroutine.status(co) coroutine.resume(co) return a, b, coroutine.status(co)
=coroutine.wrap(function() return coroutine.status(coroutine.running()) end)()
=coroutine.wrap(function() local outer = coroutine.running() return coroutine.wrap(function() return
  coroutine.status(outer) end)() end)()
local co = coroutine.create(error) coroutine.resume(co) return coroutine.status(co)
=coroutine.running()
=coroutine.isyieldable(), coroutine.wrap(function() return coroutine.isyieldable(), pcall(coroutine.isyieldable) end)()
=coroutine.wrap(function() return (("x"):gsub("x", function() return tostring(coroutine.isyieldable()) end)) end)()
coroutine.status()
]==]
