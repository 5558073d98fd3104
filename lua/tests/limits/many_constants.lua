local expect = require "expect"

local lines = { "local t = {}" }
for i = 1, 3000 do lines[#lines + 1] = ("t.field%d = %d.5"):format(i, i) end
local t = assert(loadstring(table.concat(lines, "\n") .. " return t"))()
expect.results(t.field1, t.field256, t.field3000)(1.5, 256.5, 3000.5)
