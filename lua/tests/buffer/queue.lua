local expect = require "expect"
local b = require("string.buffer").new(8)

for i = 1, 1000 do
  b:putf("%04d%04d", 2 * i - 1, 2 * i)
  expect.equal(tonumber(b:get(4)), i)
end
expect.equal(#b, 4000)
