local expect = require "expect"

expect.equal(string.rep("ab", 3), "ababab")
expect.equal(string.rep("ab", 3, ", "), "ab, ab, ab")
expect.equal(string.rep("", 3, "-"), "--")
expect.equal(string.rep("ab", 1, "-"), "ab")
expect.equal(string.rep("ab", 0, "-"), "")
expect.equal(string.rep("ab", -1), "")
expect.equal(string.rep(1, 2.9, 0), "101")
expect.equal(string.rep("", 1e8), "")
expect.error("not enough memory", function() string.rep("ab", 2 ^ 30) end)
expect.error("bad argument #2 to 'rep' (number expected, got no value)", function() string.rep("ab") end)
expect.error("bad argument #3 to 'rep' (string expected, got table)", function() string.rep("ab", 2, {}) end)
