local expect = require "expect"

expect.error("bad argument #1 to 'format' (string expected, got no value)", function() string.format() end)
expect.error("bad argument #2 to 'format' (value expected)", function() string.format("%s") end)
expect.error("bad argument #3 to 'format' (value expected)", function() string.format("%d %d", 1) end)
expect.error("bad argument #2 to 'format' (number expected, got string)", function() string.format("%d", "x") end)
expect.error("bad argument #2 to 'format' (number expected, got cdata)", function() string.format("%f", 1LL) end)
expect.error("invalid option '%y' to 'format'", function() string.format("%y", 1) end)
expect.error("invalid option '%' to 'format'", function() string.format("%", 1) end)
expect.error("invalid option '%5%' to 'format'", function() string.format("%5%", 1) end)
expect.error("invalid option '%l' to 'format'", function() string.format("%ld", 1) end)
expect.error("invalid option '%100' to 'format'", function() string.format("%100d", 1) end)
expect.error("invalid option '%.100' to 'format'", function() string.format("%.100f", 1) end)
