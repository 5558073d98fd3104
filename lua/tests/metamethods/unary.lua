local expect = require "expect"

expect.transcript [==[
local o = setmetatable({}, {__unm = function(a, b) return rawequal(a, b) end}) return -o
=#setmetatable({1, 2}, {__len = function() return 9 end})
local u = newproxy(true) getmetatable(u).__len = function() return "any" end return #u
=#newproxy()
]==]
