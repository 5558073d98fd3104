local expect = require "expect"

expect.transcript [==[
=type(newproxy()), getmetatable(newproxy()), getmetatable(newproxy(false)), next(getmetatable(newproxy(true)))
local a = newproxy(true) local b = newproxy(a) return getmetatable(a) == getmetatable(b), a == b
=tostring(newproxy()):match("^userdata: 0x%x+$") ~= nil
newproxy({})
newproxy(newproxy())
newproxy(io.stdout)
=newproxy().x
]==]
