local expect = require "expect"

local calls, revived = 0, nil
local metatable = { __gc = function(proxy) calls, revived = calls + 1, proxy end }
coroutine.wrap(function() debug.setmetatable(newproxy(), metatable) end)()
collectgarbage()
expect.equal(calls, 1)
coroutine.wrap(function() debug.setmetatable(revived, metatable) revived = nil end)()
collectgarbage()
expect.equal(calls, 1)
