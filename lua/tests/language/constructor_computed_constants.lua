local expect = require "expect"

-- Constant fields are stored first, and -0 and NaN are not constants.
expect.equal(({ -0, [1] = nil })[1], -0)
expect.equal(({ 0 / 0, [1] = 5 })[1], 0 / 0)
expect.equal(({ 3, [1] = 5 })[1], 5)
expect.equal(({ a = 3 ^ 3, a = nil }).a, nil)
expect.equal(({ 7 % 4, [1] = 5 })[1], 5)
