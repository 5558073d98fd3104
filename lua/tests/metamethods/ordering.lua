local expect = require "expect"

expect.transcript [==[
local m = {__lt = function(a, b) return a[1] < b[1] end} local a, b = setmetatable({1}, m), setmetatable({2}, m)
  return a < b, a > b, a <= b, a >= b, a <= a
local m = {__le = function() return 0 end, __lt = function() end} local a = setmetatable({}, m) return a <= a, a < a
local a = setmetatable({}, {__le = function() return true end}) return a < a
=setmetatable({}, {__lt = function() return true end}) < setmetatable({}, {__lt = function() return true end})
=setmetatable({}, {__lt = function() return true end}) < 1
=setmetatable({}, {__lt = function() return true end}) < {}
]==]
