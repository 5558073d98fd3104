local expect = require "expect"

expect.equal(tonumber(" \t\n\v\f\r11 \t\n\v\f\r", 2), 3)
expect.equal(tonumber("\1 11", 2), nil)
expect.equal(tonumber("11\31", 2), nil)
expect.equal(tonumber("11\0 2", 2), 3)
