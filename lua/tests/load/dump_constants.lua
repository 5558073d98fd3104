local expect = require "expect"

expect.transcript [==[
local f = loadstring("return 1LL, function() return 2ULL end")
  return tostring(select(2, loadstring(string.dump(f))())())
local a, b = function() return 1LL end, function() return 2LL end return tostring(loadstring(string.dump(b))())
local a, b = function() return 0 end, function() return -0 end return 1 / loadstring(string.dump(b))()
local a, b = function() return {x = 1} end, function() return {y = 1} end return loadstring(string.dump(b))().y
local f = function() return "\0\255\r", [[a]] .. 1 end return loadstring(string.dump(f, true))()
local function f(n) return n < 2 and 1 or n * f(n - 1) end local g = loadstring(string.dump(f))
  debug.setupvalue(g, 1, g) return g(10)
]==]
