local expect = require "expect"

expect.error("cut", function() assert(false, "cut\0short") end)
