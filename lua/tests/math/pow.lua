local expect = require "expect"
local pow = math.pow

expect.results(pow(2, 10), pow(-2, 3), pow(2, -1074), pow(2, 1024), pow(9, 0.5), pow(-8, 1 / 3))(
  1024, -8, 4.9406564584125e-324, math.huge, 3, 0 / 0)
expect.results(pow(0, 0), pow(0 / 0, 0), pow(1, 0 / 0), pow(-1, 1 / 0), pow(-0, -1), pow(-0, 3))(
  1, 1, 1, 1, -math.huge, -0)
for n = -22, 22 do expect.equal(pow(10, n), tonumber("1e" .. n)) end
expect.error("bad argument #2 to 'pow' (number expected, got no value)", function() pow(2) end)
