local expect = require "expect"

expect.transcript [==[
file = require("scratch").file
=file(" 12\n-3.5e1\t0x1F .5 +7"):read("*n", "*n", "*n", "n", "*number")
=file("12abc"):read("*n", "*a")
=file("1,2"):read("*n", 1, "*n")
=file("1.5.6"):read("*n", "*n")
=file("0x1p4 inf -inf"):read("*n", "*n", "*n")
=file("abc"):read("*n", "*a")
=file(""):read("*n")
local f = file(" abc") return f:read("*n"), f:read("*a")
local f = file("-x") return f:read("*n"), f:read("*a")
=file("1e+ x"):read("*n", "*a")
=file("0b11"):read("*n", "*a")
]==]
