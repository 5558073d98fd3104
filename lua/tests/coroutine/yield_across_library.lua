local expect = require "expect"

expect.transcript [==[
=coroutine.resume(coroutine.create(function() table.sort({1, 2, 3}, function() coroutine.yield() end) end))
=coroutine.resume(coroutine.create(function() string.gsub("x", "x", function() coroutine.yield() end) end))
=coroutine.wrap(function() return tostring(setmetatable({}, {__tostring = function() return
  coroutine.yield("out") end})) end)()
package.preload.yielding = function() coroutine.yield() end return
  coroutine.resume(coroutine.create(function() require("yielding") end))
]==]
