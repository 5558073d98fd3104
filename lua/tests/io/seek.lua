local expect = require "expect"

expect.transcript [==[
file = require("scratch").file
local f = file("0123456789") return f:seek("end"), f:seek("set", 3), f:read(2), f:seek(), f:seek("cur", -4), f:read(1),
  f:seek("end", -1)
local f = file("0123456789") f:read(2) f:seek("cur") f:write("ab") f:seek("cur")
  local next = f:read(1) f:seek("set") return next, f:read("*a")
local f = file("ab") f:seek("set", 4) f:write("z") f:seek("set") return f:read("*a")
local f = file("") f:write("abc") return f:seek(), f:seek("end"), f:seek("set", 2 ^ 33)
=file("ab"):seek("set", -1)
=file("ab"):seek("middle")
=file("ab"):seek("set", {})
]==]
