local expect = require "expect"

expect.transcript [==[
local a, b, c = 1, 2 return a, b, c
local a, b = 1, 2 a, b = b, a return a, b
local i, t = 1, {} i, t[i] = i + 1, "x" return i, t[1], t[2]
local i, t = 1, {} t[i], i = "x", i + 1 return i, t[1], t[2]
local t = {} local u = t t.x, t = 1, {} return u.x, t.x
local function f() return 1, 2, 3 end local a, b, c, d = f(), f() return a, b, c, d
local n = 0 local function f() n = n + 1 end local a = 1, f(), f() return a, n
local a a, a = 1, 2 return a
local x = 1 local x = x + 1 do local x = x + 1 end return x
local a = 1 a = {a, a} return a[1], a[2]
local a, b = 1, nil a = b and 2 or a return a
]==]
