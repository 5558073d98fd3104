local expect = require "expect"

expect.results(bit.tohex(255), bit.tohex(-1), bit.tohex(0xabcd, 2), bit.tohex(0xabcd, -6))(
  "000000ff", "ffffffff", "cd", "00ABCD")
expect.results(bit.tohex(-1, 12), bit.tohex(1, 0))("0000ffffffff", "")
expect.error("bad argument #1 to 'tohex' (number expected, got no value)", function() bit.tohex() end)
expect.error("bad argument #2 to 'tohex' (number expected, got nil)", function() bit.tohex(1, nil) end)
