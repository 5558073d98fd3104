local expect = require "expect"

expect.transcript [==[
=tostring(nil), tostring(true), tostring(12), tostring(-1.5), tostring("s"), tostring(1 / 0), tostring(0 / 0)
=tostring({}):match("^table: 0x%x+$") ~= nil, tostring(function() end):match("^function: 0x%x+$") ~= nil
=tostring(coroutine.create(type)):match("^thread: 0x%x+$") ~= nil, tostring(print):match("^function: builtin#") ~= nil
local a, b = {}, {} return tostring(a) == tostring(a), tostring(a) == tostring(b)
=type(nil), type(true), type(1), type(""), type({}), type(type), type(coroutine.create(type)), type(io.stdout)
=tostring()
=type()
]==]
