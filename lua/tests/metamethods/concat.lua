local expect = require "expect"

expect.transcript [==[
local o = setmetatable({}, {__concat = function(a, b)
  return "(" .. (type(a) == "table" and "o" or a) .. "," .. (type(b) == "table" and "o" or b) .. ")" end})
  return "a" .. "b" .. o .. "c" .. "d", o .. o .. o, 1 .. o
local o o = setmetatable({}, {__concat = function() return o end}) return "a" .. "b" .. o == o
local o = setmetatable({}, {__concat = function() return nil end}) return "a" .. "b" .. o
]==]
