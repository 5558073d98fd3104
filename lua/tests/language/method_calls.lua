local expect = require "expect"

expect.transcript [==[
local o = {n = 1} function o:add(k) return self.n + k end return o:add(2), o.add({n = 5}, 1)
local a = {b = {c = {}}} function a.b.c:who() return self == a.b.c end return a.b.c:who()
local n = 0 local function get() n = n + 1 return {m = function() end} end get():m() return n
local function id(x) return x end return id"s", id[[l]], id{7}[1], ("x"):rep(2)
]==]
