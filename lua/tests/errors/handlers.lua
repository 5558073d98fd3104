local expect = require "expect"

expect.transcript [==[
=xpcall(function() error({}) end, function(e) return type(e) end)
=xpcall(function() local function f() f() end f() end, function(e) return e:match("stack overflow") end)
local n = 0 local ok, e = xpcall(error, function(e) n = n + 1 if n < 2 then error("again", 0) end return e end)
  return ok, type(e)
=xpcall(function() coroutine.wrap(function() error("inner", 0) end)() end, function(e) return e .. "!" end)
=xpcall(function() return coroutine.resume(coroutine.create(error), "kept") end, function() return "handled" end)
=xpcall(function() return load(function() error("reader", 0) end) end, function(e) return e end)
=xpcall(function() local secret = 7 error() end, function() return (select(2, debug.getlocal(3, 1))) end)
=xpcall(function() table.sort({1, 2}, function() error("deep", 0) end) end, function(e) return
  debug.getinfo(4, "n").name end)
local log = "" pcall(function() xpcall(error, function() log = log .. "a" end) log = log .. "b" error() end) return log
=pcall(error, setmetatable({}, {__tostring = function() return "object" end}))
=pcall(string.gsub, "x", "x", function() error("through", 2) end)
]==]
