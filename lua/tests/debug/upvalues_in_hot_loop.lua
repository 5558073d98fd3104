-- Not on LuaJIT: its compiled code keeps the old value.
local expect = require "expect"

local step = 1
local function get() return step end
local total = 0
for i = 1, 2000 do
  total = total + get()
  if i == 1000 then debug.setupvalue(get, 1, 2) end
end
expect.equal(total, 3000)
