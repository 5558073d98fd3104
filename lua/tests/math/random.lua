local expect = require "expect"

expect.results(math.random(), math.random())(0.794206292431241, 0.698852465637164)
math.randomseed(42)
expect.results(math.random(), math.random(100), math.random(-5, 5))(0.9560792879182105, 1, 0)
math.randomseed(-0.5)
expect.results(math.random(2 ^ 40), math.random(0), math.random(3, 1))(982275890442, 1, 2)
expect.results(math.random(1.5, 9.5), math.random(1, 9, "unused"))(6.5, 6)
expect.error("bad argument #1 to 'random' (number expected, got nil)", function() math.random(nil) end)
expect.error("bad argument #1 to 'randomseed' (number expected, got no value)", function() math.randomseed() end)
