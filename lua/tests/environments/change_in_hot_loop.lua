local expect = require "expect"

local function read() return level end
local total = 0
setfenv(read, { level = 1 })
for i = 1, 2000 do
  total = total + read()
  if i == 1000 then setfenv(read, { level = 2 }) end
end
expect.equal(total, 3000)
