local expect = require "expect"

expect.transcript [==[
local function f() return x end return setfenv(f, {x = 1}) == f, f(), getfenv(f).x
local function f() setfenv(1, {y = 2}) return y end return f()
local function set() setfenv(2, {y = 3}) end local function f() set() return y end return f()
local function f() return function() return z end end local before = f() setfenv(f, {z = 4}) return before(), f()()
local env = {} setfenv(function() w = 5 end, env)() return env.w, w
local f = setfenv(function() return missing end, setmetatable({}, {__index = function(_, k)
  return k .. "?" end})) return f()
=getfenv() == _G, getfenv(0) == _G, getfenv(1) == _G, getfenv(print) == _G
local load = loadstring setfenv(1, {}) return load("return type(print)")()
=coroutine.wrap(function() setfenv(0, {v = 6}) return loadstring("return v")() end)(), getfenv(0) == _G
setfenv(print, {})
setfenv(1, 5)
setfenv(100, {})
getfenv(100)
getfenv(-1)
setfenv({}, {})
]==]
