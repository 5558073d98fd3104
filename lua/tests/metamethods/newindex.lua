local expect = require "expect"

expect.transcript [==[
local log = "" local t = setmetatable({a = 1}, {__newindex = function(t, k, v) log = log .. k .. tostring(v) end})
  t.a = 2 t.b = 3 t.c = nil t.a = nil t.a = 4 return log, t.a
local store = {} local t = setmetatable({}, {__newindex = store}) t.x = 1 return rawget(t, "x"), store.x
local t = {} setmetatable(t, {__newindex = t}) t.x = 1
local seen local t = setmetatable({}, {__newindex = function(_, k) seen = k == nil end}) t[nil] = 1 return seen
local n = 0 local t = setmetatable({1, 2, 3}, {__newindex = function() n = n + 1 end})
  t[2] = nil t[2] = 5 t[4] = 1 return n, t[2]
setmetatable({}, {__newindex = 5}).x = 1
local t = setmetatable({}, {__newindex = rawset}) t.x = 1 return t.x
]==]
