local expect = require "expect"

expect.transcript [==[
local t = setmetatable({a = false}, {__index = function(t, k) return k, 2 end})
  return t.a, t.b, t[1], t[nil], rawget(t, "b")
local t = {x = "root"} for i = 1, 50 do t = setmetatable({}, {__index = t}) end return t.x, t.y
local t = {} setmetatable(t, {__index = t}) return t.x
=setmetatable({}, {__index = "text"}).len == string.len
=setmetatable({}, {__index = 5}).x
=setmetatable({}, {__index = false}).x
=setmetatable({}, setmetatable({}, {__index = {__index = {x = 1}}})).x
local m = {} local t = setmetatable({}, m) local before = t.x m.__index = {x = 1}
  local during = t.x m.__index = nil return before, during, t.x
local t = setmetatable({1, nil, 3}, {__index = function() return "hole" end}) return t[2]
=setmetatable({}, {__index = rawequal}).x
]==]
