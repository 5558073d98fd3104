local expect = require "expect"

expect.equal(string.sub("hello", 2), "ello")
expect.equal(string.sub("hello", 2, -2), "ell")
expect.equal(string.sub("hello", -100, 100), "hello")
expect.equal(string.sub("hello", 0, 0), "")
expect.equal(string.sub("hello", 6), "")
expect.equal(string.sub("hello", 3, 2), "")
expect.equal(string.sub("hello", 2, nil), "ello")
expect.equal(string.sub("hello", 1.9, -1.9), "hello")
expect.equal(string.sub(12345, "2", "3"), "23")
-- A position beyond 32 bits becomes -2^31.
expect.equal(string.sub("hello", 1, math.huge), "")
expect.equal(string.sub("hello", 2 ^ 32 + 2), "hello")
expect.error("bad argument #2 to 'sub' (number expected, got no value)", function() string.sub("hello") end)
expect.error("bad argument #1 to 'sub' (string expected, got nil)", function() string.sub(nil, 1) end)
