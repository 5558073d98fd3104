local expect = require "expect"

expect.transcript [==[
=pcall(function(...) return ... end, 1, nil)
=pcall(nil)
=pcall({})
=pcall()
=pcall(pcall, error, "x")
=pcall(pcall)
local e = {} return select(2, pcall(error, e)) == e
]==]
