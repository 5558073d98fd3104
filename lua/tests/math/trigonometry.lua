local expect = require "expect"
local function rounded(x) return ("%.13g"):format(x) end

expect.results(rounded(math.sin(1)), rounded(math.cos(1)), rounded(math.tan(1)))(
  "0.8414709848079", "0.5403023058681", "1.557407724655")
expect.results(rounded(math.asin(0.5)), rounded(math.acos(0.5)), rounded(math.atan(2)))(
  "0.5235987755983", "1.047197551197", "1.107148717794")
expect.results(rounded(math.sinh(1)), rounded(math.cosh(1)), rounded(math.tanh(1)))(
  "1.175201193644", "1.543080634815", "0.7615941559558")
expect.results(math.sin(-0), math.cos(1 / 0), math.asin(2), math.tanh(1 / 0))(-0, 0 / 0, 0 / 0, 1)
expect.results(math.atan2(0, -1), math.atan2(-0, 1), math.atan(1, 2))(3.141592653589793, -0, 0.7853981633974483)
expect.results(math.deg(math.pi), math.rad(180), math.deg(0.1), math.rad("3"))(
  180, 3.141592653589793, 5.729577951308233, 0.05235987755982989)
expect.results(math.pi, math.huge)(3.141592653589793, math.huge)
expect.error("bad argument #1 to 'sin' (number expected, got nil)", function() math.sin(nil) end)
expect.error("bad argument #2 to 'atan2' (number expected, got nil)", function() math.atan2(1, nil) end)
