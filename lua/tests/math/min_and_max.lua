local expect = require "expect"

expect.results(math.min(3), math.min(3, 1, 2), math.max(1, "3", 2))(3, 1, 3)
-- When neither is the lesser, the later one wins.
expect.results(math.min(0 / 0, 1), math.min(1, 0 / 0), math.min(0, -0), math.min(-0, 0))(1, 0 / 0, -0, 0)
expect.results(math.max(0 / 0, 1), math.max(1, 0 / 0), math.max(0, -0), math.max(-0, 0))(1, 0 / 0, -0, 0)
expect.error("bad argument #1 to 'min' (number expected, got no value)", function() math.min() end)
expect.error("bad argument #3 to 'max' (number expected, got nil)", function() math.max(1, 2, nil) end)
