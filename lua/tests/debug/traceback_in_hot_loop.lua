local expect = require "expect"

local function check(i) if i == 3000 then error("late") end end
local function loop() for i = 1, 5000 do check(i) end end
local _, trace = xpcall(function() loop() end, debug.traceback)
expect.match(trace, ":3: late\n.*'error'\n.*:3: in function 'check'\n.*:4: in function 'loop'\n")
