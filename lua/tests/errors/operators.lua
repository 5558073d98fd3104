local expect = require "expect"

expect.transcript [==[
local a; return a + 1
local a = {} return 1 - a
local a, b = 1, "x" return a * b
local a, b = "1", {} return a / b
local t = {} return t.x % 2
return missing ^ 2
local a = true return -a
local a; return #a
local t = {n = 5} return #t.n
local a; return "x" .. a
local a = {} return a .. "x"
local t = {} return "a" .. t.b .. "c"
local up; return (function() return up .. "x" end)()
return {} + 1
return 1 < "2"
return {} < {}
return nil > 1
local a; return a <= a
return print >= 1
return true < false
]==]
