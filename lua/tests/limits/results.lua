local expect = require "expect"

expect.transcript [==[
=select("#", unpack({}, 1, 7000))
=unpack({}, 1, 1e7)
=unpack({}, -2 ^ 31, 2 ^ 31 - 1)
]==]
