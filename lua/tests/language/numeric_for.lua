local expect = require "expect"

expect.transcript [==[
local s = "" for i = 3, 1, -1 do s = s .. i end return s
local s = "" for i = 0, 1, 0.25 do s = s .. i .. " " end return s
local n = 0 for i = 1, 0 do n = n + 1 end return n
local n = 0 for i = 1, 3 do i = 10 n = n + 1 end return n
local n, last = 0, 3 for i = 1, last do last = 10 n = n + 1 end return n
local n = 0 for i = 2147483646, 2147483649 do n = i end return n
local n = 0 for i = 1, 0 / 0 do n = n + 1 if n > 5 then break end end return n
local n = 0 for i = 1, 2, 0 do n = n + 1 if n > 5 then break end end return n
local n = 0 for i = 1, math.huge do n = i if i == 500 then break end end return n
for i = nil, 1 do end
for i = 1, {} do end
for i = 1, 2, "x" do end
]==]
