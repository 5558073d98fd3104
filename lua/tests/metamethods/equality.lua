local expect = require "expect"

expect.transcript [==[
local m = {__eq = function() return 1 end} local a, b = setmetatable({}, m), setmetatable({}, m)
  return a == b, a ~= b, rawequal(a, b), a == 1, a == {}
local f = function() return true end return setmetatable({}, {__eq = f}) == setmetatable({}, {__eq = f})
=setmetatable({}, {__eq = function() return true end}) == setmetatable({}, {__eq = function() return true end})
local a = setmetatable({}, {__eq = function() return false end}) return a == a
local u = newproxy(true) getmetatable(u).__eq = function() return true end
  return u == newproxy(u), u == setmetatable({}, getmetatable(u))
local m = {} local a, b = setmetatable({}, m), setmetatable({}, m) local before = a == b m.__eq = function()
  return true end return before, a == b
]==]
