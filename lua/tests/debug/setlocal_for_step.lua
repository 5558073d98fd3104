-- Not on LuaJIT: its compiled code keeps the old step
local expect = require "expect"

local turns = 0
for i = 1, 1000 do
  turns = turns + 1
  if i == 500 then expect.equal(debug.setlocal(1, 5, 2), "(for step)") end
end
expect.equal(turns, 750)
