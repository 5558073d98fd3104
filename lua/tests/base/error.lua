local expect = require "expect"

expect.transcript [==[
error("text")
error("text", 0)
error("text", 2)
error("text", 50)
error(42)
error(42, 0)
error({})
error(true)
error()
error("a\0b")
error("text", "x")
=pcall(error, "text")
=pcall(loadstring("local function f()\n error('up', 2)\n end\n f()", "=s"))
=pcall(loadstring("local function f() error('up', 2) end\n local function g() return f() end\n g()", "=s"))
=pcall(loadstring("local t = setmetatable({}, {__index = function() error('up', 2) end})\n local x = t.x", "=s"))
]==]
