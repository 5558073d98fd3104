local expect = require "expect"

expect.transcript [==[
local t = setmetatable({}, {__call = function(self, ...) return type(self), ... end}) return t(1, nil)
=pcall(setmetatable({}, {__call = function(_, a) return a end}), 7)
local inner = setmetatable({}, {__call = function() return 1 end}) local t = setmetatable({}, {__call = inner}) t()
local t = setmetatable({}, {__call = 5}) t()
=setmetatable({}, {__add = setmetatable({}, {__call = function(_, _, b) return b end})}) + 3
=setmetatable({}, {__call = type})()
]==]
