local expect = require "expect"

expect.transcript [==[
local t = {1, 2; x = 3, ["y"] = 4, 5,} return #t, t.x, t.y, t[3]
local function f() return 1, 2, 3 end return #{f()}, #{f(), f()}, #{(f())}, #{f(), x = 1}
local t = {x = 1, x = 2} return t.x
local t = {[1] = "a", "b"} return t[1]
local t = loadstring("return {" .. ("7,"):rep(5000) .. "8}")() return #t, t[5001]
local t = {x = nil} return next(t)
local k; return {[k] = 1}
return {[0 / 0] = 1}
]==]
