local expect = require "expect"

expect.equal(getmetatable("").__index, string)
debug.setmetatable(0, { __index = math, __call = function(a, b) return a * b end, __len = function(n) return n end })
expect.results((2.5):floor(), (3)(4), #7)(2, 12, 7)
debug.setmetatable(nil, { __index = function(_, key) return key end, __add = function() return "sum" end })
expect.results((nil).x, nil + 1)("x", "sum")
debug.setmetatable(print, { __concat = function() return "joined" end })
expect.equal(type .. type, "joined")
debug.setmetatable(true, { __lt = function(a) return not a end })
expect.results(false < true, true < false)(true, false)
getmetatable("").__mod = string.format
expect.results("%d!" % 5, "7" % 4)("5!", 3)
debug.setmetatable(nil, nil)
expect.error_match("attempt to index", function() return (nil).x end)
