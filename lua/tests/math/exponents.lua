local expect = require "expect"

expect.results(math.frexp(8))(0.5, 4)
expect.results(math.frexp(-5e-324))(-0.5, -1073)
expect.results(math.frexp(-0))(-0, 0)
expect.results(math.frexp(1 / 0))(math.huge, 0)
expect.results(math.ldexp(0.5, 4), math.ldexp(1, -1.9), math.ldexp(1, 2 ^ 40))(8, 0.5, math.huge)
expect.results(math.ldexp(1, 0 / 0), math.ldexp(3, -1075))(0 / 0, 9.8813129168249e-324)
expect.results(math.sqrt(16), math.sqrt(-0), math.sqrt(-1))(4, -0, 0 / 0)
expect.results(math.exp(0), math.exp(-1 / 0), math.log(1), math.log(0), math.log(-1))(1, 0, 0, -math.huge, 0 / 0)
expect.results(math.log(8, 2), math.log(2 ^ 29, 2), math.log(1000, 10), math.log(1, 1), math.log10(1e15))(
  3, 29, 3, 0 / 0, 15)
expect.error("bad argument #2 to 'log' (number expected, got nil)", function() math.log(8, nil) end)
expect.error("bad argument #2 to 'ldexp' (number expected, got no value)", function() math.ldexp(1) end)
