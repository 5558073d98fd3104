local expect = require "expect"

expect.transcript [==[
local s = "" for a, b, c, d in function(_, i) if i < 2 then
  return i + 1, "b", "c" end end, nil, 0 do s = s .. a .. b .. c .. tostring(d) end return s
local n = 0 for v in function() n = n + 1 if n < 3 then return false end end do end return n
local n = 0 for i in setmetatable({}, {__call = function(_, _, i) if i < 3 then
  return i + 1 end end}), nil, 0 do n = n + i end return n
local n = 0 for k, v in next, {5, 6, 7}, 1 do n = n + v end return n
local next = function() end for k in next, {1} do return "real next" end return "shadowed"
local t, n = {1, 2, 3}, 0 for i, v in ipairs(t) do if i == 1 then t[4] = 4 end n = n + v end return n
for k in 5 do end
for k in nil do end
for k in pairs(nil) do end
for k in next, 5 do end
local t = {} for k in t do end
]==]
