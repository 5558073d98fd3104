local expect = require "expect"

expect.results(math.floor(1.5), math.floor(-1.5), math.floor(-0), math.floor("2.5"), math.floor(1e300))(
  1, -2, -0, 2, 1e+300)
expect.equal(math.ceil(-0.75), 0)
expect.results(math.ceil(1.5), math.ceil(-0.5), math.ceil(1 / 0), math.ceil(0 / 0))(2, -0, math.huge, 0 / 0)
expect.results(math.abs(-2), math.abs(-0), math.abs(-1 / 0))(2, 0, math.huge)
expect.results(math.modf(3.75))(3, 0.75)
expect.results(math.modf(-3))(-3, -0)
expect.results(math.modf(-0.5))(-0, -0.5)
expect.results(math.modf(-1 / 0))(-math.huge, -0)
expect.results(math.fmod(7, 3), math.fmod(-7, 3), math.fmod(7.5, -2))(1, -1, 1.5)
expect.results(math.fmod(-6, 3), math.fmod(1, 0), math.fmod(1, 1 / 0))(-0, 0 / 0, 1)
expect.error("bad argument #1 to 'floor' (number expected, got nil)", function() math.floor(nil) end)
expect.error("bad argument #1 to 'ceil' (number expected, got string)", function() math.ceil("x") end)
expect.error("bad argument #2 to 'fmod' (number expected, got nil)", function() math.fmod(1, nil) end)
