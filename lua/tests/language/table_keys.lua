local expect = require "expect"

expect.transcript [==[
local t = {} t[0] = "zero" local z = 0 return t[-z]
local t, z = {}, 0 t[-z] = 1 return 1 / next(t)
local t = {[1.5] = 1, [2 ^ 53] = 2, [-1] = 3, [true] = 4, [false] = 5}
  return t[1.5], t[2 ^ 53], t[-1], t[true], t[false], #t
local t = {} return t[nil], t[0 / 0]
local t = {} t[0 / 0] = 1
local t = {} t[nil] = nil
local t = {} for i = 100, 1, -1 do t[i] = i end return #t
local t = {1, 2, 3} t[#t] = nil t[#t] = nil return #t
local t = {[1 / 0] = 1, [2 ^ 32 + 1] = 2} return t[1 / 0], t[1], t[2 ^ 32 + 1]
]==]
