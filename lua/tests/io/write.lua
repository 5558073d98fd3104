local expect = require "expect"

expect.transcript [==[
file = require("scratch").file
local f = file("") local r = f:write("a", 1, 2.5, 1 / 3, "\0\255") f:seek("set") return r, f:read("*a")
=file(""):write()
=file(""):write({})
=file(""):write("a", nil)
=io.write()
=io.flush(), file(""):flush()
]==]
