local expect = require "expect"

expect.transcript [==[
local a, b = 1, 2 local function f() return b, a end return debug.getupvalue(f, 1), debug.getupvalue(f, 2)
local a = 1 local function f() return a end return debug.setupvalue(f, 1, 5), f(), a
=debug.getupvalue(function() end, 1)
=debug.setupvalue(function() end, 1, 0)
local a, b local function f() return a, b end local function g() return b end return debug.upvalueid(f, 2) ==
  debug.upvalueid(g, 1), debug.upvalueid(f, 1) == debug.upvalueid(g, 1), type(debug.upvalueid(f, 1))
local a, b = 1, 2 local function f() return a end local function g() b = b + 1 return b end
  debug.upvaluejoin(f, 1, g, 1) g() return f(), a
local a local function f() return a end return ({[debug.upvalueid(f, 1)] = "key"})[debug.upvalueid(f, 1)]
=debug.getupvalue(1, 1)
=debug.upvalueid(function() end, 1)
=debug.upvaluejoin(print, 1, print, 1)
]==]
