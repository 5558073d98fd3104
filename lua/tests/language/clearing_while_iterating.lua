local expect = require "expect"

local t = {}
for i = 1, 200 do t[i], t["k" .. i], t[{}] = i, i, i end
local seen = 0
for key in pairs(t) do
  t[key] = nil
  seen = seen + 1
  if seen == 300 then collectgarbage() end
end
expect.equal(seen, 600)
expect.equal(next(t), nil)
