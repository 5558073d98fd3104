local expect = require "expect"

expect.transcript [==[
function again(f, strip) return assert(loadstring(string.dump(f, strip))) end
=again(function(a, ...) return a * 2, "s", ... end)(2, nil)
=again(function() return function(n) return function() return n end end end)()(3)()
local a, b = function() return "first" end, function() return "second" end return again(b)(), again(a)()
local up = 5 local f = again(function() return up end) return f(), debug.getupvalue(f, 1)
local up = 5 local f = again(function() up = up + 1 return up end) debug.setupvalue(f, 1, 10) return f(), f(), up
=again(again(function() return 7 end))(), again(again(function() return 8 end, true))()
=again(loadstring("return ..."))(1)
=again(setfenv(function() return type(print) end, {}))()
=load(string.dump(function() return x end), "=other", "b", {x = 1})()
=pcall(again(loadstring("\nlocal t; return t.x", "@kept.lua")))
local f = function() end return string.dump(f) == string.dump(f), string.dump(f):byte()
=string.dump(print)
=string.dump({})
]==]
