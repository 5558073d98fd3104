local expect = require "expect"

expect.equal(string.upper("az@[`{ \228\0x"), "AZ@[`{ \228\0X")
expect.equal(string.lower("AZ@[`{ \196\0I"), "az@[`{ \196\0i")
expect.equal(string.upper(1e100), "1E+100")
expect.equal(string.reverse("ab\0c"), "c\0ba")
expect.equal(string.reverse(""), "")
expect.equal(string.len("a\0b"), 3)
expect.equal(string.len(100), 3)
expect.error("bad argument #1 to 'len' (string expected, got nil)", function() string.len() end)
expect.error("bad argument #1 to 'upper' (string expected, got no value)", function() string.upper() end)
expect.error("bad argument #1 to 'lower' (string expected, got table)", function() string.lower({}) end)
expect.error("bad argument #1 to 'reverse' (string expected, got boolean)", function() string.reverse(true) end)
